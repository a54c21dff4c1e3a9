package org.asra.engine.internal.solver.message;

import java.util.Arrays;
import org.asra.Values;
import org.asra.engine.internal.solver.RootedTree;

/** One thread's downward sweep, which finds the blocks and the forces on each. O(n). */
final class Descent {
    /** The steps that go through each stage together, so that whether a node opens a block needs no branch. */
    private static final int TILE = 256;

    final Balances blocks;

    private final RootedTree tree;
    private final PostOrder order;
    private final Derivative[] derivatives;
    /** The slope of the derivative if all nodes share a straight one; else 0. */
    private final double curvature;
    /** Whether any piece slopes. If none does, every block rests on a kink, which is exact already. */
    private final boolean sloping;

    private final double least;
    private final double most;
    // The blocks of the nodes that still have children to visit, and their values.
    private final int[] stack = new int[PostOrder.DEEPEST];
    private final double[] stackValues = new double[PostOrder.DEEPEST];
    // By node of the tile in hand: its value and its parent's block. Then the nodes of the tile that open a block.
    private final double[] values;
    private final int[] parents;
    private final int[] openers;

    private int depth;

    /** Starts below a block that has a value. */
    Descent(RootedTree tree, PostOrder order, Derivative[] derivatives, double curvature, double value) {
        this.tree = tree;
        this.order = order;
        this.derivatives = derivatives;
        this.curvature = curvature;
        sloping = Arrays.stream(derivatives).anyMatch(derivative -> derivative.largestSlope() > 0);
        least = tree.y().min();
        most = tree.y().max();
        blocks = new Balances(curvature > 0, most - least);
        blocks.open(value, -1);
        stackValues[0] = value;
        values = new double[Math.min(TILE, tree.size())];
        parents = new int[values.length];
        openers = new int[values.length];
    }

    /** Visits the steps of a run from the last to the first, and notes each node's block in place of its limits. */
    void sweep(int start, int end, ClampLimits limits) {
        for (int top = end - 1; top >= start; top -= TILE) {
            int count = Math.min(TILE, top - start + 1);
            int opened = clamp(top, count, limits);
            for (int opener = 0; opener < opened; opener++) {
                int index = openers[opener];
                open(parents[index], order.rankAt(top - index), values[index]);
            }
            if (curvature > 0) {
                addResiduals(top, count, limits);
            } else if (sloping) {
                for (int step = top; step > top - count; step--) {
                    addNode(limits.block(step), order.rankAt(step));
                }
            }
        }
    }

    /** Gives each node its parent's value and block if its limits allow, else a new one. Returns how many are new. */
    private int clamp(int top, int count, ClampLimits limits) {
        int level = depth;
        int opened = 0;
        int firstNew = blocks.count();
        for (int index = 0; index < count; index++) {
            int step = top - index;
            int visit = order.visit(step);
            double a = limits.a(step);
            double b = limits.b(step);
            int parent = stack[level];
            double above = stackValues[level];
            double x = Math.max(Math.min(above, b < least ? least : b), a > most ? most : a);
            int opens = (int) (-Double.doubleToRawLongBits(Math.abs(x - above)) >> 63); // all ones or zero
            int block = parent + ((firstNew + opened - parent) & opens);
            values[index] = x;
            parents[index] = parent;
            openers[opened] = index;
            opened -= opens;
            limits.setBlock(step, block);
            level += PostOrder.pops(visit);
            stack[level] = block;
            stackValues[level] = x;
            level -= PostOrder.pushes(visit);
        }
        depth = level;
        return opened;
    }

    private void addResiduals(int top, int count, ClampLimits limits) {
        Values y = tree.y();
        Values weights = tree.weights();
        for (int index = 0; index < count; index++) {
            int rank = order.rankAt(top - index);
            double slope = curvature * weights.get(rank);
            blocks.addLine(limits.block(top - index), slope * (blocks.reference(values[index]) - y.get(rank)), slope);
        }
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

    /** Opens a block for a node that cannot follow its parent's, so that its edge pays its price. */
    private void open(int parent, int rank, double x) {
        double above = blocks.value(parent);
        double lambda = tree.lambda(rank);
        double mu = tree.mu(rank);
        long rises = Double.doubleToRawLongBits(above - x) >> 63; // all ones or zero, in place of a coin toss
        double price = Double.longBitsToDouble(
                (Double.doubleToRawLongBits(-mu) & rises) | (Double.doubleToRawLongBits(lambda) & ~rises));
        int block = blocks.open(x, lambda + mu > 0 ? parent : -1);
        blocks.addForce(parent, price);
        blocks.addForce(block, -price);
    }
}
