package org.asra.app.operations;

import java.util.function.Function;
import org.asra.Order;
import org.asra.Prices;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.Values;

/** An order whose prices are divided by the edges' lengths, so that a change costs less on a long branch. */
record PerLength(Order order, Values lengths) implements Order {
    @Override
    public Prices prices(Problem problem, Function<Problem, Solution> solver) {
        // An order that searches must judge its candidates with the lengths too.
        Prices prices = order.prices(
                problem,
                candidate -> solver.apply(candidate.toBuilder()
                        .order(new PerLength(candidate.order(), lengths))
                        .build()));
        return new Prices(divide(prices.lambda(), lengths), divide(prices.mu(), lengths), prices.choice());
    }

    /** On a branch of length zero, what was free stays free, and any other change is forbidden. */
    static Values divide(Values prices, Values lengths) {
        return Values.generate(
                lengths.size(), edge -> prices.get(edge) == 0 ? 0 : prices.get(edge) / Math.abs(lengths.get(edge)));
    }
}
