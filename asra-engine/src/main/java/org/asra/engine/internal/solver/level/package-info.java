/** The level-set solver, for any convex loss. */
@NullMarked
package org.asra.engine.internal.solver.level;

import org.jspecify.annotations.NullMarked;
