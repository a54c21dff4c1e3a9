/** The pool-adjacent-violators solver, for a quadratic loss under a hard order on a chain. */
@NullMarked
package org.asra.engine.internal.solver.pava;

import org.jspecify.annotations.NullMarked;
