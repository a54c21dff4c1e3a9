/** The numerical tools that solvers share: ranges, scaling, rounding and the search for a root. */
@NullMarked
package org.asra.engine.internal.numerics;

import org.jspecify.annotations.NullMarked;
