/** The solvers for any graph and for several x: level sets by minimum cuts. */
@NullMarked
package org.asra.engine.internal.solver.cut;

import org.jspecify.annotations.NullMarked;
