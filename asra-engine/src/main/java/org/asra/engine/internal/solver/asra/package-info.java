/** ASRA, the active-set recursive algorithm of Chen, Li and Su. */
@NullMarked
package org.asra.engine.internal.solver.asra;

import org.jspecify.annotations.NullMarked;
