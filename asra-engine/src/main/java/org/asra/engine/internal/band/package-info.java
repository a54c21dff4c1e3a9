/** The edges of confidence bands for monotone curves. */
@NullMarked
package org.asra.engine.internal.band;

import org.jspecify.annotations.NullMarked;
