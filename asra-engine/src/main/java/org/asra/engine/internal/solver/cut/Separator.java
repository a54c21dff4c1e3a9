package org.asra.engine.internal.solver.cut;

import java.util.List;
import org.asra.engine.internal.solver.GraphSolver;

/** One way to find the minimum cuts of a network. Threads may work on different clusters at once. */
interface Separator {
    /** Returns the clusters to start from. */
    List<? extends Cluster> clusters();

    /** Puts the flows of all the blocks beside their fit. */
    GraphSolver.Result result(double[] fit, int exponent);
}
