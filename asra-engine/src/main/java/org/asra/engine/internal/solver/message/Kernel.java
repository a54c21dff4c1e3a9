package org.asra.engine.internal.solver.message;

/** Solves pieces of one tree. Threads may solve different pieces at once. */
interface Kernel {
    /** Writes the fit of the piece's nodes, by rank. */
    void solve(Piece piece, double[] fit);
}
