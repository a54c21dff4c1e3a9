package org.asra.engine.internal.search;

import java.util.stream.IntStream;
import org.asra.Forest;
import org.asra.Graph;
import org.asra.Interval;
import org.asra.Problem;
import org.asra.Solution;

/**
 * Predicts the nodes that have no loss by the middle of their optimal values, in O(n).
 *
 * <p>Between neighbours that differ, such a node is optimal anywhere, and the engine's choice leans low. Scoring that
 * choice would bias held-out losses, and give y and −y different lambdas. One optimal dual describes every optimal fit:
 * an edge may fall only if its dual is −λ, and rise only if it is μ. Those are order constraints, and passes over
 * the edges carry the observed nodes' fits through them. A node that they bound on one side only gets that bound.
 */
final class Midpoints {
    /** A dual this near a price, as a share of the largest dual, has reached it. */
    private static final double ROUNDING = 0x1p-30;

    private final Solution solution;
    private final Graph graph;
    private final boolean[] pinned;
    private final double[] least;
    private final double[] greatest;
    private final double[] middles;
    private final double tolerance;

    Midpoints(Solution solution) {
        this.solution = solution;
        Problem problem = solution.problem();
        graph = problem.graph();
        double[] pull = new double[problem.size()];
        double largest = 0;
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            double dual = solution.dual(edge);
            pull[graph.from(edge)] += dual;
            pull[graph.to(edge)] -= dual;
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
        carry(this::bound, true, false);
        middles = IntStream.range(0, pinned.length).mapToDouble(this::middle).toArray();
        carry(this::spread, false, true, false);
    }

    /** Carries something along an edge from one of its ends to the other, and returns whether that changed anything. */
    @FunctionalInterface
    private interface Step {
        boolean take(int edge, int source, int target);
    }

    /** A forest takes just these passes, each upwards or not. A graph is swept to and fro until nothing changes. */
    private void carry(Step step, boolean... upwards) {
        if (graph instanceof Forest forest) {
            for (boolean up : upwards) {
                for (int index = 0; index < pinned.length; index++) {
                    int rank = up ? pinned.length - 1 - index : index;
                    int parent = forest.parentRank(rank);
                    if (parent >= 0) {
                        step.take(
                                forest.edgeAt(rank),
                                forest.nodeAt(up ? rank : parent),
                                forest.nodeAt(up ? parent : rank));
                    }
                }
            }
            return;
        }
        int count = graph.edgeCount();
        for (boolean changed = true, back = false; changed; back = !back) {
            changed = false;
            for (int index = 0; index < count; index++) {
                int edge = back ? count - 1 - index : index;
                changed |= step.take(edge, graph.from(edge), graph.to(edge));
                changed |= step.take(edge, graph.to(edge), graph.from(edge));
            }
        }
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
    private boolean spread(int edge, int source, int target) {
        boolean changes = Double.isNaN(middles[target]) && !Double.isNaN(middles[source]);
        middles[target] = changes ? middles[source] : middles[target];
        return changes;
    }

    private boolean bound(int edge, int source, int target) {
        if (pinned[target]) {
            return false;
        }
        double dual = solution.dual(edge);
        boolean mayFall = dual <= tolerance - solution.prices().lambda().get(edge);
        boolean mayRise = dual >= solution.prices().mu().get(edge) - tolerance;
        boolean along = graph.to(edge) == target;
        boolean raises = !(along ? mayFall : mayRise) && least[source] > least[target];
        boolean lowers = !(along ? mayRise : mayFall) && greatest[source] < greatest[target];
        least[target] = raises ? least[source] : least[target];
        greatest[target] = lowers ? greatest[source] : greatest[target];
        return raises || lowers;
    }
}
