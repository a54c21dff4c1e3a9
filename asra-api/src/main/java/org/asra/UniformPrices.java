package org.asra;

import java.util.function.Function;

/** The order that gives every edge the prices of one. */
record UniformPrices(Prices one) implements Order {
    @Override
    public Prices prices(Problem problem, Function<Problem, Solution> solver) {
        int edges = problem.graph().edgeCount();
        return new Prices(
                Values.constant(edges, one.lambda().get(0)),
                Values.constant(edges, one.mu().get(0)));
    }

    /** Several x are ordered beyond their edges, and may have none, so prices cannot say that: the direction does. */
    @Override
    public Choice choose(Problem problem, Function<Problem, Solution> solver) {
        Choice choice = Choice.of(prices(problem, solver));
        double lambda = one.lambda().get(0);
        double mu = one.mu().get(0);
        return problem.predictors().size() > 1 && Math.min(lambda, mu) == 0 && Double.isInfinite(lambda + mu)
                ? choice.with("direction", mu == 0 ? "isotonic" : "antitonic")
                : choice;
    }
}
