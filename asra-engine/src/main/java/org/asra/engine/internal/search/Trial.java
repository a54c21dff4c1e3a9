package org.asra.engine.internal.search;

import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.asra.Forest;
import org.asra.Interval;
import org.asra.InvalidInputException;
import org.asra.Loss;
import org.asra.NoSolutionException;
import org.asra.Order;
import org.asra.Prices;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.Values;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of solving a problem under candidate prices.
 *
 * @param objective in {@link Units}: +∞ if the prices are infeasible, and −∞ if there is no least value
 * @param solution null in those two cases
 */
record Trial(double objective, @Nullable Solution solution) {
    /** What working out one loss may cost, beside an ulp for each addition. */
    private static final double SPARE_ULPS = 32;

    static Trial of(Problem problem, Prices prices, Units units, Function<Problem, Solution> solver) {
        Solution solution;
        try {
            solution = solver.apply(problem.toBuilder().order(Order.of(prices)).build());
        } catch (NoSolutionException e) {
            return new Trial(isFeasible(problem, prices) ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY, null);
        }
        double objective = units.objective(solution);
        // A candidate that overflows loses to any that does not, and still beats an infeasible one.
        return new Trial(Double.isFinite(objective) ? objective : Double.MAX_VALUE, solution);
    }

    /** Returns whether some prices allow as low an objective as the chosen ones do, up to the rounding of its sum. */
    static boolean isAsGood(Problem problem, Prices prices, Prices chosen, Function<Problem, Solution> solver) {
        Units units = new Units(problem);
        Trial best = of(problem, chosen, units, solver);
        double terms = best.solution == null ? 0 : units.sizeOfLosses(best.solution) + Math.abs(best.objective);
        double rounding = (problem.size() + SPARE_ULPS) * Math.ulp(terms);
        return of(problem, prices, units, solver).objective <= best.objective + rounding;
    }

    /** Refuses to let a trial win by overflowing first. */
    static void checkComparable(double bestObjective) {
        if (bestObjective == Double.MAX_VALUE) {
            throw new InvalidInputException("the objective overflows, so fits cannot be compared; rescale y");
        }
    }

    /** Returns the price in force on an edge: its own, else the order's. */
    static double inForce(Values own, Values ordered, int edge) {
        return Double.isNaN(own.get(edge)) ? ordered.get(edge) : own.get(edge);
    }

    /** Leaves out an end of the domain at which the loss is infinite. */
    private static Interval finiteDomain(Problem problem, int node) {
        Loss loss = problem.loss(node);
        DoublePredicate barred = end -> problem.isObserved(node)
                && Double.isFinite(end)
                && Double.isInfinite(loss.value(end, problem.y().get(node)));
        double lower = loss.domain().lower();
        double upper = loss.domain().upper();
        return new Interval(
                barred.test(lower) ? Math.nextUp(lower) : lower, barred.test(upper) ? Math.nextDown(upper) : upper);
    }

    /** Passes each subtree's feasible range up through the hard orders. */
    private static boolean isFeasible(Problem problem, Prices prices) {
        Forest forest = problem.forest();
        double[] lower = problem.lower().toArray();
        double[] upper = problem.upper().toArray();
        for (int rank = problem.size() - 1; rank >= 0; rank--) {
            int node = forest.nodeAt(rank);
            Interval domain = finiteDomain(problem, node);
            lower[node] = Math.max(lower[node], domain.lower());
            upper[node] = Math.min(upper[node], domain.upper());
            if (lower[node] > upper[node]) {
                return false;
            }
            int edge = forest.edgeAt(rank);
            if (edge >= 0) {
                int parent = forest.nodeAt(forest.parentRank(rank));
                boolean noFall = Double.isInfinite(inForce(problem.lambda(), prices.lambda(), edge));
                boolean noRise = Double.isInfinite(inForce(problem.mu(), prices.mu(), edge));
                boolean downwards = forest.to(edge) == node;
                if (downwards ? noFall : noRise) {
                    upper[parent] = Math.min(upper[parent], upper[node]);
                }
                if (downwards ? noRise : noFall) {
                    lower[parent] = Math.max(lower[parent], lower[node]);
                }
            }
        }
        return true;
    }
}
