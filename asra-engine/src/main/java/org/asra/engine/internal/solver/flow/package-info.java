/** Maximum flows in floating point. */
@NullMarked
package org.asra.engine.internal.solver.flow;

import org.jspecify.annotations.NullMarked;
