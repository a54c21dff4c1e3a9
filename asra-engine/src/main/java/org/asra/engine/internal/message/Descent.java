package org.asra.engine.internal.message;

import java.util.Arrays;
import org.asra.Values;
import org.asra.engine.internal.solver.Tree;

/** One thread's downward sweep, which finds the blocks and the forces on each. O(n). */
final class Descent {
    final Balances blocks;

    private final Tree tree;
    private final PostOrder order;
    private final Derivative[] derivatives;
    /** The slope of the derivative if all nodes share a straight one; else 0. */
    private final double curvature;
    /** Whether any piece slopes. If none does, every block rests on a kink, which is exact already. */
    private final boolean sloping;

    private final double least;
    private final double most;
    /** The blocks of the nodes that still have children to visit. */
    private final int[] stack = new int[PostOrder.DEEPEST];

    private int depth;

    /** Starts below a block that has a value. */
    Descent(Tree tree, PostOrder order, Derivative[] derivatives, double curvature, double value) {
        this.tree = tree;
        this.order = order;
        this.derivatives = derivatives;
        this.curvature = curvature;
        sloping = Arrays.stream(derivatives).anyMatch(derivative -> derivative.largestSlope() > 0);
        least = tree.y().min();
        most = tree.y().max();
        blocks = new Balances(curvature > 0, most - least);
        blocks.open(value, -1);
    }

    /** Visits the steps of a run from the last to the first, and notes each node's block in place of its limits. */
    void sweep(int start, int end, Limits limits) {
        Values y = tree.y();
        Values weights = tree.weights();
        int level = depth;
        // The block in hand, and what its latest nodes add to it under a quadratic loss.
        int block = 0;
        double x = blocks.value(block);
        double residuals = 0;
        double total = 0;
        for (int step = end - 1; step >= start; step--) {
            int visit = order.visit(step);
            int rank = PostOrder.rank(visit);
            double a = limits.a(step);
            double b = limits.b(step);
            double weight = weights.get(rank);
            double observed = y.get(rank);
            if (stack[level] != block || x < a || x > b) {
                blocks.addLine(block, curvature * residuals, curvature * total);
                block = follow(stack[level], rank, a, b);
                x = blocks.value(block);
                residuals = 0;
                total = 0;
            }
            if (curvature > 0) {
                residuals += weight * (blocks.reference(x) - observed);
                total += weight;
            } else if (sloping) {
                addNode(block, rank);
            }
            limits.setBlock(step, block);
            level += PostOrder.pops(visit);
            stack[level] = block;
            level -= PostOrder.pushes(visit);
        }
        blocks.addLine(block, curvature * residuals, curvature * total);
        depth = level;
    }

    /** Returns the block of the parent of the next node to be visited. */
    int current() {
        return stack[depth];
    }

    /** Passes over a subtree that another descent will sweep. */
    void skip(boolean isLater) {
        depth -= isLater ? 0 : 1;
    }

    /** Adds a node's own force to its block. */
    void addNode(int block, int rank) {
        double y = tree.y().get(rank);
        double weight = tree.weights().get(rank);
        Derivative derivative = derivatives[tree.lossIndex(rank)];
        double x = blocks.value(block);
        int piece = derivative.pieceAt(x, y);
        boolean atKink = weight > 0 && piece > 0 && x == y + derivative.start(piece) && derivative.jumpsAt(piece);
        double slope = weight * derivative.slope(piece);
        blocks.addLine(block, slope * (blocks.reference(x) - y), atKink ? Double.NaN : slope);
        blocks.addForce(block, weight * derivative.intercept(piece));
    }

    /** Returns a node's block: its parent's if it can follow that, else a new one, whose edge then pays its price. */
    private int follow(int parent, int rank, double a, double b) {
        double above = blocks.value(parent);
        double x = Math.max(Math.min(above, b < least ? least : b), a > most ? most : a);
        if (x == above) {
            return parent;
        }
        double lambda = tree.lambda(rank);
        double mu = tree.mu(rank);
        long rises = Double.doubleToRawLongBits(above - x) >> 63; // all ones or zero, in place of a coin toss
        double price = Double.longBitsToDouble(
                (Double.doubleToRawLongBits(-mu) & rises) | (Double.doubleToRawLongBits(lambda) & ~rises));
        int block = blocks.open(x, lambda + mu > 0 ? parent : -1);
        blocks.addForce(parent, price);
        blocks.addForce(block, -price);
        return block;
    }
}
