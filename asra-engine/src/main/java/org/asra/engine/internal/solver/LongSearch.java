package org.asra.engine.internal.solver;

import java.util.function.Function;
import org.asra.Order;
import org.asra.Prices;
import org.asra.Problem;
import org.asra.Solution;

/** An order that knows about how many trial solves it takes, so that progress can be reported evenly. */
public record LongSearch(int usualTrials, Order order) implements Order {
    @Override
    public Prices prices(Problem problem, Function<Problem, Solution> solver) {
        return order.prices(problem, solver);
    }
}
