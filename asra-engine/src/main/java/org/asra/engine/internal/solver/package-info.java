/** What every solver is given and must do. The solvers stand side by side in the packages below. */
@NullMarked
package org.asra.engine.internal.solver;

import org.jspecify.annotations.NullMarked;
