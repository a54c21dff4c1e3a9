package org.asra.engine.internal.search;

import java.util.stream.IntStream;
import org.asra.Forest;
import org.asra.Interval;
import org.asra.Problem;
import org.asra.Solution;

/**
 * Predicts the nodes that have no loss by the middle of their optimal values, in O(n).
 *
 * <p>Between neighbours that differ, such a node is optimal anywhere, and the engine's choice leans low. Scoring that
 * choice would bias held-out losses, and give y and −y different lambdas. One optimal dual describes every optimal fit:
 * an edge may fall only if its dual is −λ, and rise only if it is μ. Those are order constraints, and a pass up and a
 * pass down carry the observed nodes' fits through them. A node that they bound on one side only gets that bound.
 */
final class Midpoints {
    /** A dual this near a price, as a share of the largest dual, has reached it. */
    private static final double ROUNDING = 0x1p-30;

    private final Solution solution;
    private final Forest forest;
    private final boolean[] pinned;
    private final double[] least;
    private final double[] greatest;
    private final double[] middles;
    private final double tolerance;

    Midpoints(Solution solution) {
        this.solution = solution;
        Problem problem = solution.problem();
        forest = problem.forest();
        double[] pull = new double[problem.size()];
        double largest = 0;
        for (int edge = 0; edge < forest.edgeCount(); edge++) {
            double dual = solution.dual(edge);
            pull[forest.from(edge)] += dual;
            pull[forest.to(edge)] -= dual;
            largest = Double.isFinite(dual) ? Math.max(largest, Math.abs(dual)) : largest;
        }
        tolerance = ROUNDING * largest;
        pinned = new boolean[problem.size()];
        least = new double[problem.size()];
        greatest = new double[problem.size()];
        for (int node = 0; node < pinned.length; node++) {
            double fit = solution.fit(node);
            boolean atBound =
                    fit == problem.lower().get(node) || fit == problem.upper().get(node); // bounds hold exactly
            pinned[node] = problem.isObserved(node) || (atBound && Math.abs(pull[node]) > tolerance);
            least[node] = pinned[node] ? fit : Double.NEGATIVE_INFINITY;
            greatest[node] = pinned[node] ? fit : Double.POSITIVE_INFINITY;
        }
        for (int rank = pinned.length - 1; rank > 0; rank--) {
            pass(rank, true);
        }
        for (int rank = 1; rank < pinned.length; rank++) {
            pass(rank, false);
        }
        middles = IntStream.range(0, pinned.length).mapToDouble(this::middle).toArray();
        spread(false);
        spread(true);
        spread(false);
    }

    /** Returns a node's prediction, within its bounds and its loss's domain. */
    double at(int node) {
        double middle = Double.isNaN(middles[node]) ? solution.fit(node) : middles[node];
        Problem problem = solution.problem();
        Interval domain = problem.loss(node).domain();
        double lower = Math.max(domain.lower(), problem.lower().get(node));
        double upper = Math.min(domain.upper(), problem.upper().get(node));
        return Math.max(lower, Math.min(middle, upper));
    }

    private double middle(int node) {
        if (Double.isInfinite(least[node])) {
            return Double.isInfinite(greatest[node]) ? Double.NaN : greatest[node];
        }
        return least[node] < greatest[node] && Double.isFinite(greatest[node])
                ? least[node] / 2 + greatest[node] / 2
                : least[node];
    }

    /** Gives a node that nothing bounds the prediction of a neighbour. */
    private void spread(boolean upwards) {
        for (int step = 0; step < middles.length; step++) {
            int rank = upwards ? middles.length - 1 - step : step;
            int parent = forest.parentRank(rank);
            if (parent >= 0 && Double.isNaN(middles[forest.nodeAt(upwards ? parent : rank)])) {
                middles[forest.nodeAt(upwards ? parent : rank)] = middles[forest.nodeAt(upwards ? rank : parent)];
            }
        }
    }

    private void pass(int rank, boolean upwards) {
        int edge = forest.edgeAt(rank);
        if (edge < 0) {
            return;
        }
        int child = forest.nodeAt(rank);
        int parent = forest.nodeAt(forest.parentRank(rank));
        int source = upwards ? child : parent;
        int target = upwards ? parent : child;
        if (pinned[target]) {
            return;
        }
        double dual = solution.dual(edge);
        boolean mayFall = dual <= tolerance - solution.prices().lambda().get(edge);
        boolean mayRise = dual >= solution.prices().mu().get(edge) - tolerance;
        boolean along = forest.to(edge) == target;
        if (!(along ? mayFall : mayRise)) {
            least[target] = Math.max(least[target], least[source]);
        }
        if (!(along ? mayRise : mayFall)) {
            greatest[target] = Math.min(greatest[target], greatest[source]);
        }
    }
}
