package org.asra;

import java.util.function.Function;

/** Prices the edges that have no prices of their own. An order is immutable, and is shared between threads. */
@FunctionalInterface
public interface Order {
    /**
     * Returns prices for every edge of the problem. An edge's own prices win over them.
     *
     * @param solver solves other problems, for an order that picks the best of several
     * @throws InvalidInputException if this order does not suit the problem
     */
    Prices prices(Problem problem, Function<Problem, Solution> solver);

    /**
     * Returns the same prices, with what was chosen as data for {@link Solution#chosen}. This is what the engine calls.
     * An order that searches, or that wraps one that may, overrides it.
     */
    default Choice choose(Problem problem, Function<Problem, Solution> solver) {
        return Choice.of(prices(problem, solver));
    }

    /** Returns the order that gives every edge the same prices: (∞, 0) is isotonic, and (λ, λ) the fused lasso. */
    static Order uniform(double lambda, double mu) {
        return new UniformPrices(new Prices(Values.of(lambda), Values.of(mu)));
    }

    /** Returns the order that gives just these prices. */
    static Order of(Prices prices) {
        return (problem, solver) -> prices;
    }
}
