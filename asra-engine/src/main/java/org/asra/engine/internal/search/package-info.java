/** Orders that try several sets of prices and keep the best: a peak, a direction or a lambda. */
@NullMarked
package org.asra.engine.internal.search;

import org.jspecify.annotations.NullMarked;
