package org.asra.analysis.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.asra.Order;
import org.asra.Prices;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.analysis.Options;
import org.asra.analysis.dataset.Dataset;
import org.asra.engine.Engine;

/**
 * Checks an answer again. A script's loss or order may read anything, and nothing tells when that changes, so the only
 * test is whether they still give what they gave. The answer must be {@linkplain Fit#settle settled}.
 */
public final class Recheck {
    private Recheck() {}

    /**
     * Returns whether a fit is still optimal for the dataset that it was made from, with the same prices, objective and
     * duals. O(n), but an order that searches must search again.
     */
    public static boolean stands(Fit fit, Engine engine, Dataset dataset, Options options) {
        Problems problems = new Problems(engine, options, dataset.axes().dates(), dataset.columns());
        List<Solution> solutions = fit.solutions();
        return IntStream.range(0, solutions.size()).allMatch(group -> {
            Problem problem = problems.of(dataset.groups().get(group));
            return stands(solutions.get(group), engine, problem, problem.order().prices(problem, engine::solve));
        });
    }

    /** Returns whether a solution is still optimal at its own prices, with the same objective and duals. O(n). */
    public static boolean stands(Solution solution, Engine engine) {
        return stands(solution, engine, solution.problem(), solution.prices());
    }

    private static boolean stands(Solution then, Engine engine, Problem problem, Prices prices) {
        Solution now =
                engine.certify(problem.toBuilder().order(Order.of(prices)).build(), then.fit());
        // Exact comparisons: an unchanged loss and order give the same bits at the same fit.
        return same(now.prices(), then.prices())
                && now.certificate().holds()
                && Double.compare(now.objective(), then.objective()) == 0
                && Arrays.equals(duals(now), duals(then));
    }

    private static boolean same(Prices a, Prices b) {
        return Arrays.equals(a.lambda().toArray(), b.lambda().toArray())
                && Arrays.equals(a.mu().toArray(), b.mu().toArray())
                && a.choice().equals(b.choice());
    }

    /** Adding zero takes the sign from a zero. */
    private static double[] duals(Solution solution) {
        return IntStream.range(0, solution.problem().forest().edgeCount())
                .mapToDouble(edge -> solution.dual(edge) + 0.0)
                .toArray();
    }
}
