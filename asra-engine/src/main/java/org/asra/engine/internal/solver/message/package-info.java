/** The message-passing solver, for losses whose derivatives are piecewise linear. */
@NullMarked
package org.asra.engine.internal.solver.message;

import org.jspecify.annotations.NullMarked;
