/** The way from a problem to its solution: prices, feasibility, the choice of solver, and the finishing of the fit. */
@NullMarked
package org.asra.engine.internal.pipeline;

import org.jspecify.annotations.NullMarked;
