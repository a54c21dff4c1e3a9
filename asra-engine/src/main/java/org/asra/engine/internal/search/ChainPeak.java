package org.asra.engine.internal.search;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.asra.Forest;
import org.asra.Interval;
import org.asra.Loss;
import org.asra.PiecewiseLinear;
import org.asra.Problem;
import org.asra.Values;

/**
 * Finds the best peak of a chain without solving it, by prefix isotonic regression.
 *
 * <p>A unimodal fit is a rising prefix and a falling suffix that do not constrain each other. One sweep from each end
 * gives the least loss of every prefix and every suffix, and the best split is read off. That is O(n) for quadratic
 * losses, and O(n log n) for other piecewise-linear derivatives.
 */
final class ChainPeak {
    /** The best rising fit of the nodes seen so far. */
    interface Prefix {
        /** Adds observed nodes that share one fitted value: those at indices from {@code from} to before {@code to}. */
        void add(int[] nodes, int from, int to);

        /** Returns the fit's loss, up to a constant for each node. */
        double loss();

        /** Returns the fit's last value, which is its greatest. */
        double top();
    }

    private ChainPeak() {}

    /** It needs the same bounds on all nodes, losses that are least at y, and no own prices but those of ties. */
    static boolean applies(Problem problem, Units units) {
        if (!problem.forest().isChain()
                || !units.hasPieces()
                || !problem.lower().isConstant()
                || !problem.upper().isConstant()
                || !problem.losses().stream().allMatch(loss -> suits(loss, problem.y()))) {
            return false;
        }
        for (int edge = 0; edge < problem.forest().edgeCount(); edge++) {
            boolean left = Double.isNaN(problem.lambda().get(edge))
                    && Double.isNaN(problem.mu().get(edge));
            if (!left && !isTie(problem, edge)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the rank of the best peak of a chain that has an observation. */
    static int find(Problem problem, Units units) {
        Forest forest = problem.forest();
        // Nodes without a loss constrain nothing, so the sweeps see only runs of tied, observed nodes.
        int[] nodes = new int[problem.size()];
        int[] starts = new int[problem.size() + 1];
        int[] ranks = new int[problem.size()];
        int count = 0;
        int runs = 0;
        boolean tied = false;
        for (int rank = 0; rank < problem.size(); rank++) {
            tied = tied && isTie(problem, forest.edgeAt(rank));
            if (problem.isObserved(forest.nodeAt(rank))) {
                if (!tied) {
                    ranks[runs] = rank;
                    starts[runs++] = count;
                }
                nodes[count++] = forest.nodeAt(rank);
                tied = true;
            }
        }
        starts[runs] = count;
        return ranks[bestRun(problem, units, nodes, Arrays.copyOf(starts, runs + 1))];
    }

    private static int bestRun(Problem problem, Units units, int[] nodes, int[] starts) {
        int runs = starts.length - 1;
        double[] suffixLoss = new double[runs];
        double[] suffixTop = new double[runs];
        Prefix suffix = prefix(problem, units, runs);
        for (int run = runs - 1; run >= 0; run--) {
            suffix.add(nodes, starts[run], starts[run + 1]);
            suffixLoss[run] = suffix.loss();
            suffixTop[run] = suffix.top();
        }
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the search for a peak was cancelled");
        }
        int peak = 0;
        double least = suffixLoss[0];
        Prefix prefix = prefix(problem, units, runs);
        for (int run = 0; run < runs; run++) {
            prefix.add(nodes, starts[run], starts[run + 1]);
            boolean last = run == runs - 1;
            double loss = prefix.loss() + (last ? 0 : suffixLoss[run + 1]);
            if (loss < least) {
                least = loss;
                peak = last || prefix.top() >= suffixTop[run + 1] ? run : run + 1;
            }
        }
        return peak;
    }

    private static Prefix prefix(Problem problem, Units units, int runs) {
        boolean quadratic = problem.losses().stream()
                .map(loss -> loss.piecewiseLinearDerivative().orElseThrow())
                .allMatch(derivative -> derivative.pieces() == 1 && derivative.slope(0) > 0);
        return quadratic ? new PooledPrefix(problem, units, runs) : new KnotPrefix(problem, units);
    }

    private static boolean isTie(Problem problem, int edge) {
        return Double.isInfinite(problem.lambda().get(edge))
                && Double.isInfinite(problem.mu().get(edge));
    }

    private static boolean suits(Loss loss, Values y) {
        PiecewiseLinear derivative = loss.piecewiseLinearDerivative().orElseThrow();
        return loss.domain().equals(Interval.ALL)
                && KnotPrefix.resolves(derivative, y)
                && derivative.intercept(derivative.pieceAt(-Double.MIN_VALUE)) <= 0
                && derivative.intercept(derivative.pieceAt(0)) >= 0;
    }
}
