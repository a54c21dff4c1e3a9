/** Searches among points for the greatest value at or below a place in every coordinate. */
@NullMarked
package org.asra.engine.internal.orthant;

import org.jspecify.annotations.NullMarked;
