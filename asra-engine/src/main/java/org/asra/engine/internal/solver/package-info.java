/** What every solver is given and must do, and the numerical tools that solvers share. */
@NullMarked
package org.asra.engine.internal.solver;

import org.jspecify.annotations.NullMarked;
