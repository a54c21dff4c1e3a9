package org.asra.engine.internal.solver;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.asra.Forest;
import org.asra.Interval;
import org.asra.Loss;
import org.asra.Prices;
import org.asra.Problem;
import org.asra.Values;

/**
 * A problem in the one form that solvers take: a single tree whose nodes are numbered by rank, parents first.
 *
 * <p>An edge is known by its child, and points at that child: where the problem's edge points at the root, λ and μ are
 * swapped. The trees of a forest are joined by edges that cost nothing. A node with no loss has weight 0, and the
 * bounds take in each loss's domain. Nothing is copied when the problem is in this form already.
 */
public final class RootedTree {
    private final Problem problem;
    private final Forest forest;
    private final boolean chain;
    private final Values y;
    private final Values weights;
    private final Values lambda;
    private final Values mu;
    private final Values lower;
    private final Values upper;
    private final Loss[] losses;

    /** Puts a problem, with the prices in force, into this form. O(n) at most. */
    public RootedTree(Problem problem, Prices prices) {
        this.problem = problem;
        forest = problem.forest();
        int size = problem.size();
        boolean joined = forest.edgeCount() < size - 1;
        chain = forest.isChain() || (joined && IntStream.range(1, size).allMatch(rank -> parent(rank) == rank - 1));
        losses = problem.losses().toArray(new Loss[0]);
        if (problem.y().hasMissing() || problem.weights().min() == 0) {
            // An unobserved node borrows an observed y, so that the range of y is that of the observations.
            double borrowed = IntStream.range(0, size)
                    .filter(problem::isObserved)
                    .mapToDouble(problem.y()::get)
                    .findFirst()
                    .orElse(0);
            y = byRank(node -> problem.isObserved(node) ? problem.y().get(node) : borrowed);
            weights =
                    byRank(node -> problem.isObserved(node) ? problem.weights().get(node) : 0);
        } else {
            y = byRank(problem.y());
            weights = byRank(problem.weights());
        }
        lambda = downwards(prices.lambda(), prices.mu());
        mu = downwards(prices.mu(), prices.lambda());
        boolean restricted =
                problem.losses().stream().anyMatch(loss -> !loss.domain().equals(Interval.ALL));
        lower = restricted
                ? byRank(node -> Math.max(problem.lower().get(node), domainEnd(node, false)))
                : byRank(problem.lower());
        upper = restricted
                ? byRank(node -> Math.min(problem.upper().get(node), domainEnd(node, true)))
                : byRank(problem.upper());
    }

    private RootedTree(RootedTree tree, int exponent) {
        problem = tree.problem;
        forest = tree.forest;
        chain = tree.chain;
        y = tree.y;
        lower = tree.lower;
        upper = tree.upper;
        losses = tree.losses;
        weights = scaled(tree.weights, exponent);
        lambda = scaled(tree.lambda, exponent);
        mu = scaled(tree.mu, exponent);
    }

    /** Returns this tree with its objective multiplied by 2^exponent, which leaves the fit as it is. */
    public RootedTree scaled(int exponent) {
        return exponent == 0 ? this : new RootedTree(this, exponent);
    }

    /** Returns the problem behind this tree. */
    public Problem problem() {
        return problem;
    }

    /** Returns the number of nodes. */
    public int size() {
        return y.size();
    }

    /** Returns the problem's number for the node of a rank. */
    public int node(int rank) {
        return forest.nodeAt(rank);
    }

    /** Returns the name of the node of a rank. */
    public String id(int rank) {
        return problem.id(node(rank));
    }

    /** Returns a rank's parent, or −1 for rank 0. */
    public int parent(int rank) {
        int parent = forest.parentRank(rank);
        return parent < 0 ? rank - 1 : parent;
    }

    /** Returns whether each rank is the parent of the next. */
    public boolean isChain() {
        return chain;
    }

    /** Returns the observations, none of which is missing. */
    public Values y() {
        return y;
    }

    /** Returns the weights. */
    public Values weights() {
        return weights;
    }

    /** Returns whether some node has no loss. */
    public boolean hasGaps() {
        return weights.min() == 0;
    }

    /** Returns the prices of a fall; that of the edge into a rank stands at rank − 1. */
    public Values lambda() {
        return lambda;
    }

    /** Returns the price of a fall from a rank's parent to it. */
    public double lambda(int rank) {
        return lambda.get(rank - 1);
    }

    /** Returns the prices of a rise; that of the edge into a rank stands at rank − 1. */
    public Values mu() {
        return mu;
    }

    /** Returns the price of a rise from a rank's parent to it. */
    public double mu(int rank) {
        return mu.get(rank - 1);
    }

    /** Returns the least value that each node may take. */
    public Values lower() {
        return lower;
    }

    /** Returns the greatest value that each node may take. */
    public Values upper() {
        return upper;
    }

    /** Returns whether all nodes have the same bounds, or none. */
    public boolean hasCommonBounds() {
        return lower.isConstant() && upper.isConstant();
    }

    /** Returns where a rank's loss stands among the problem's losses. */
    public int lossIndex(int rank) {
        return losses.length == 1 ? 0 : problem.lossIndex(node(rank));
    }

    /** Returns a rank's loss. */
    public Loss loss(int rank) {
        return losses[lossIndex(rank)];
    }

    /** Returns the force w f′(x) with which a node's loss pulls it down from x, which must lie within its bounds. */
    public double force(int rank, double x) {
        return force(loss(rank), weights.get(rank), x, y.get(rank));
    }

    /** Returns w f′(x), which is 0 for a weight of 0. */
    public static double force(Loss loss, double weight, double x, double y) {
        if (weight <= 0) { // here and below, an inequality compiles to one jump, where == takes two
            return 0;
        }
        double slope = loss.derivative(x, y);
        double force = weight * slope;
        if (!(Math.abs(force) <= Double.MAX_VALUE)) {
            return Double.isNaN(slope) ? undefinedSlope(loss, x, y) : withoutOverflow(force, loss, weight, x, y);
        }
        // An underflow must not lose the sign.
        return Math.abs(force) < Double.MIN_VALUE ? Math.signum(slope) * Double.MIN_VALUE : force;
    }

    /**
     * Stands in for a derivative that is NaN, as ∞ / ∞ is far from the least point of many a loss. It is infinite, and
     * pushes back towards where the loss is defined. No answer rests on it, since the certificate reads the loss itself.
     */
    public static double undefinedSlope(Loss loss, double x, double y) {
        for (double guess : new double[] {y, 0, 1}) {
            double defined =
                    Math.max(loss.domain().lower(), Math.min(loss.domain().upper(), guess));
            if (!Double.isNaN(loss.derivative(defined, y))) {
                return (x - defined) * Double.POSITIVE_INFINITY;
            }
        }
        return Double.NaN;
    }

    private static double withoutOverflow(double force, Loss loss, double weight, double x, double y) {
        return loss.piecewiseLinearDerivative()
                .map(pieces -> pieces.weighted(weight, x, y))
                .orElse(force);
    }

    /** Returns the last double, towards one end of its domain, at which a node's loss is finite. */
    private double domainEnd(int node, boolean top) {
        Loss loss = problem.loss(node);
        Interval domain = problem.isObserved(node) ? loss.domain() : Interval.ALL;
        double end = top ? domain.upper() : domain.lower();
        if (Double.isInfinite(end)
                || Double.isFinite(loss.value(end, problem.y().get(node)))) {
            return end;
        }
        return top ? Math.nextDown(end) : Math.nextUp(end);
    }

    private Values byRank(Values byNode) {
        return forest.isInRankOrder() || byNode.isConstant() ? byNode : byRank(byNode::get);
    }

    private Values byRank(IntToDoubleFunction byNode) {
        return Values.generate(forest.nodeCount(), rank -> byNode.applyAsDouble(forest.nodeAt(rank)));
    }

    private Values downwards(Values along, Values against) {
        if (forest.edgesFollowRanks()) {
            return along;
        }
        return Values.generate(forest.nodeCount() - 1, index -> {
            int edge = forest.edgeAt(index + 1);
            return edge < 0 ? 0 : (forest.to(edge) == forest.nodeAt(index + 1) ? along : against).get(edge);
        });
    }

    private static Values scaled(Values values, int exponent) {
        return values.size() > 0 && values.isConstant()
                ? Values.constant(values.size(), Math.scalb(values.get(0), exponent))
                : Values.generate(values.size(), index -> Math.scalb(values.get(index), exponent));
    }
}
