package org.asra.engine.internal.search;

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
    private static final double NEAR = 0.9;

    /** A dual may pass a price by this share of both, which is what rounding can do to a sum of some 10⁵ terms. */
    private static final double ROUNDING = 0x1p-36;

    /** A few rounds are usual, so contraction must shrink the tree by as large a factor. */
    private static final int USUAL_ROUNDS = 3;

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
    /** Whether the edge above it is open. */
    private final boolean[] open;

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
        open = new boolean[parts];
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
        double[] found = fit;
        boolean optimal = false;
        for (int round = 0; !optimal && round < MOST_ROUNDS && parts <= fit.length / USUAL_ROUNDS; round++) {
            solveContracted(Order.uniform(lambda, mu));
            optimal = findDuals(fit, lambda, mu) <= slack && Double.isFinite(slack);
            openEdges(lambda, mu, !optimal);
        }
        if (!optimal) {
            found = wholeFits.apply(prices);
            findDuals(found, lambda, mu);
            openEdges(lambda, mu, false);
        }
        return found;
    }

    private void solveContracted(Order order) {
        int[] parents = new int[parts];
        double[] means = new double[parts];
        double[] totals = new double[parts];
        double origin = problem.y().min(); // which leaves the sums more digits
        parents[0] = -1;
        for (int node = 0, last = 0; node < part.length; node++) {
            if (node > 0) {
                part[node] = part[tree.parentRank(node)];
                if (open[node]) {
                    parents[++last] = part[node];
                    part[node] = last;
                }
            }
            means[part[node]] += weights[node] * (y[node] - origin);
            totals[part[node]] += weights[node];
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

    /** Sums the forces of each subtree, and returns the most by which one passes a price. */
    private double findDuals(double[] at, double lambda, double mu) {
        for (int node = 0; node < at.length; node++) {
            carried[node] = curvature * weights[node] * (at[node] - y[node]);
        }
        double excess = 0;
        for (int node = at.length - 1; node > 0; node--) {
            int parent = tree.parentRank(node);
            if (at[node] != at[parent]) {
                carried[node] = at[node] < at[parent] ? lambda : -mu;
            } else if (carried[node] > lambda + excess || carried[node] < -mu - excess) {
                excess = Math.max(carried[node] - lambda, -mu - carried[node]);
            }
            carried[parent] += carried[node];
        }
        return excess;
    }

    private void openEdges(double lambda, double mu, boolean keepingOthers) {
        parts = 1;
        for (int node = 1; node < open.length; node++) {
            open[node] = (keepingOthers && open[node]) || carried[node] >= NEAR * lambda || carried[node] <= -NEAR * mu;
            parts += open[node] ? 1 : 0;
        }
    }

    private static boolean isOrdinary(double size) {
        return size > 0x1p-200 && size < 0x1p200;
    }
}
