package org.asra.engine.internal.search;

import java.util.Arrays;
import java.util.function.Function;
import org.asra.Forest;
import org.asra.Order;
import org.asra.Prices;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.engine.internal.numerics.Pieces;

/**
 * The fits of a tree with a quadratic loss at uniform prices that change by steps. It is a working-set method.
 *
 * <p>An edge whose dual was well within its prices is likely to stay level, so it is contracted, and the smaller tree is
 * solved. Unlike a {@link MergingChain}'s, a tree's blocks can split. So one pass finds every dual: if all are within their
 * prices the fit is optimal, and if not, those edges are opened and it is solved again.
 */
final class MergingTree {
    /** An edge is kept open if its dual comes within this share of a price. */
    private static final double NEAR = 0.8;

    /** A dual may pass a price by this share of both, which is what rounding can do to a sum of some 10⁵ terms. */
    private static final double ROUNDING = 0x1p-36;

    /** Three rounds are usual, each with passes over all nodes, so contraction pays only if it shrinks the tree by this factor. */
    private static final int SHRINKING = 6;

    private static final int MOST_ROUNDS = 12;

    private final Problem problem;
    private final Forest tree;
    private final Function<Prices, double[]> wholeFits;
    private final Function<Problem, Solution> solver;
    private final double curvature;
    // By node. A gap has y = 0 and weight 0.
    private final double[] y;
    private final double[] weights;
    private final double[] fit;
    private final double[] carried;
    /** The node of the contracted tree that holds it. */
    private final int[] part;

    /** 1 if the edge above it is open, else 0. */
    private final byte[] open;

    /** The same for the last duals alone. */
    private final byte[] near;

    private int parts;

    /** Takes a tree to which this {@link #applies}, and its fit as a function of the prices. */
    MergingTree(Problem problem, Function<Prices, double[]> wholeFits, Function<Problem, Solution> solver) {
        this.problem = problem;
        this.wholeFits = wholeFits;
        this.solver = solver;
        tree = problem.forest();
        curvature = Pieces.curvature(problem.loss(0));
        parts = problem.size();
        y = new double[parts];
        weights = new double[parts];
        fit = new double[parts];
        carried = new double[parts];
        part = new int[parts];
        open = new byte[parts];
        near = new byte[parts];
        for (int node = 0; node < parts; node++) {
            if (problem.isObserved(node)) {
                y[node] = problem.y().get(node);
                weights[node] = problem.weights().get(node);
            }
        }
    }

    /** It needs a {@link Renumbered} tree with no own prices and no bounds, whose forces are far from the limits of a double. */
    static boolean applies(Problem renumbered) {
        double spread = renumbered.y().max() - renumbered.y().min();
        return renumbered.losses().size() == 1
                && isOrdinary(Pieces.curvature(renumbered.loss(0)))
                && isOrdinary(spread)
                && isOrdinary(renumbered.weights().max())
                && !ChainPeak.hasOwnPrices(renumbered)
                && !Gaps.hasBounds(renumbered);
    }

    /** Returns the fit by node, which the next call may overwrite. */
    double[] fitAt(Prices prices) {
        double lambda = prices.lambda().get(0);
        double mu = prices.mu().get(0);
        double slack = ROUNDING * (lambda + mu);
        int fewEnough = fit.length / SHRINKING;
        for (int round = 0; round < MOST_ROUNDS && parts <= fewEnough; round++) {
            solveContracted(Order.uniform(lambda, mu));
            boolean optimal = findDuals(fit, lambda, mu) <= slack && Double.isFinite(slack);
            openEdges(!optimal);
            if (optimal) {
                return fit;
            }
        }
        double[] whole = wholeFits.apply(prices);
        parts = blocks(whole);
        if (parts <= fewEnough) {
            findDuals(whole, lambda, mu);
            openEdges(false);
        }
        return whole;
    }

    private void solveContracted(Order order) {
        int[] parents = new int[parts];
        double[] means = new double[parts];
        double[] totals = new double[parts];
        double origin = problem.y().min(); // which leaves the sums more digits
        parents[0] = -1;
        for (int node = 0, last = 0; node < part.length; node++) {
            int own = node == 0 ? 0 : part[tree.parentRank(node)];
            if (open[node] != 0) {
                parents[++last] = own;
                own = last;
            }
            part[node] = own;
            means[own] += weights[node] * (y[node] - origin);
            totals[own] += weights[node];
        }
        for (int index = 0; index < parts; index++) {
            means[index] = totals[index] > 0 ? origin + means[index] / totals[index] : Double.NaN;
        }
        double[] values = solver.apply(Problem.forest(parents, means, problem.loss(0))
                        .weights(totals)
                        .order(order)
                        .build())
                .fit();
        for (int node = 0; node < part.length; node++) {
            fit[node] = values[part[node]];
        }
    }

    /** Sums the forces of each subtree, notes those that are near a price, and returns the most by which one passes it. */
    private double findDuals(double[] at, double lambda, double mu) {
        for (int node = 0; node < at.length; node++) {
            carried[node] = curvature * weights[node] * (at[node] - y[node]);
        }
        Arrays.fill(near, (byte) 0);
        double excess = 0;
        for (int node = at.length - 1; node > 0; node--) {
            int parent = tree.parentRank(node);
            double force = carried[node];
            if (at[node] != at[parent]) {
                force = at[node] < at[parent] ? lambda : -mu;
                near[node] = 1;
            } else if (force >= NEAR * lambda || force <= -NEAR * mu) {
                excess = Math.max(excess, Math.max(force - lambda, -mu - force));
                near[node] = 1;
            }
            carried[parent] += force;
        }
        return excess;
    }

    private void openEdges(boolean keepingOthers) {
        int kept = keepingOthers ? 1 : 0;
        for (int node = 0; node < open.length; node++) {
            open[node] = (byte) ((open[node] & kept) | near[node]);
        }
        parts = 1;
        for (byte edge : open) {
            parts += edge;
        }
    }

    private int blocks(double[] at) {
        int count = 1;
        for (int node = 1; node < at.length; node++) {
            long apart = Double.doubleToRawLongBits(at[node]) ^ Double.doubleToRawLongBits(at[tree.parentRank(node)]);
            count += (int) ((apart | -apart) >>> 63); // 1 if they differ, with no branch
        }
        return count;
    }

    private static boolean isOrdinary(double size) {
        return size > 0x1p-200 && size < 0x1p200;
    }
}
