package org.asra.engine.internal.solver;

import java.util.Optional;

/** An exact method. Implementations keep no state, so one object serves every thread. */
public interface Solver {
    /** The cost of a solver that keeps its precision on any data. Cheaper ones give way to it if their answer fails. */
    int CAREFUL = 30;

    /** Returns the name that users choose it by. */
    String name();

    /** Returns about how many times as long as PAVA it takes. {@code auto} picks the cheapest that serves a problem. */
    int cost();

    /** Returns why this solver cannot serve the tree, as the end of a sentence, or nothing if it can. */
    Optional<String> refusal(RootedTree tree);

    /**
     * Returns, by rank, the least optimal fit of a feasible tree that this solver serves. It goes below the least y only where a
     * loss or a bound demands it. Bounds that all nodes share may be left for the caller to apply.
     */
    double[] solve(RootedTree tree, Work work);
}
