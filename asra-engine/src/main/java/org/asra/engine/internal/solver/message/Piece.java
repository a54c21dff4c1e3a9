package org.asra.engine.internal.solver.message;

/**
 * A connected run of a {@link PostOrder} that can be solved alone, because the edges out of it carry known forces.
 *
 * @param start its first step
 * @param end the step after its last, which is its top
 * @param inflow the force that reaches it from the node at the step before its first; 0 if there is none
 * @param outflow the force that the edge above its top carries; 0 for the root
 */
record Piece(int start, int end, double inflow, double outflow) {}
