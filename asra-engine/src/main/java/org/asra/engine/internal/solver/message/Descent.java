package org.asra.engine.internal.solver.message;

import java.util.Arrays;
import org.asra.Values;
import org.asra.engine.internal.solver.RootedTree;

/** One thread's downward sweep, which finds the blocks and the forces on each. O(n). */
final class Descent {
    /** Makes descents. */
    interface Maker {
        /** Returns one that starts below a block that has a value, to visit so many nodes. */
        Descent below(double value, int nodes);
    }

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
    /** The ranks of the tile in hand that open a block. */
    private final int[] openers;

    // By step of that tile.
private final double[] ys;
private final double[] weights;

private final int nodes;
    private int visited;
    private int depth;

    /** Starts below a block that has a value, to visit so many nodes. */
    Descent(RootedTree tree, PostOrder order, Derivative[] derivatives, double curvature, double value, int nodes) {
        this.nodes = nodes;
        this.tree = tree;
        this.order = order;
        this.derivatives = derivatives;
        this.curvature = curvature;
        sloping = Arrays.stream(derivatives).anyMatch(derivative -> derivative.largestSlope() > 0);
        least = tree.y().min();
        most = tree.y().max();
        blocks = new Balances(value, curvature > 0, most - least);
        stackValues[0] = value;
        openers = new int[Math.min(TILE, nodes)];
        ys = PostOrder.tileOf(tree.y(), openers.length);
        weights = PostOrder.tileOf(tree.weights(), openers.length);
    }

    /** Visits the steps of a run from the last to the first, and notes each node's block in place of its limits. */
    void sweep(int start, int end, ClampLimits limits) {
        for (int top = end - 1; top >= start; top -= TILE) {
            int count = Math.min(TILE, top - start + 1);
            blocks.reserve(count, visited, nodes);
            visited += count;
            open(clamp(top, count, limits));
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
        int first = blocks.count();
        int next = first;
        for (int index = 0; index < count; index++) {
            int step = top - index;
            int visit = order.visit(step);
            double a = limits.a(step);
            double b = limits.b(step);
            int parent = stack[level];
            double above = stackValues[level];
            double x = Math.max(Math.min(above, b < least ? least : b), a > most ? most : a);
            int opens = (int) (-Double.doubleToRawLongBits(Math.abs(x - above)) >> 63); // all ones or zero
            int block = parent + ((next - parent) & opens);
            blocks.draft(next, x, parent);
            openers[next - first] = PostOrder.rank(visit);
            next -= opens;
            limits.setBlock(step, block);
            level += PostOrder.pops(visit);
            stack[level] = block;
            stackValues[level] = x;
            level -= PostOrder.pushes(visit);
        }
        depth = level;
        return next - first;
    }

    private void open(int count) {
        for (int opener = 0; opener < count; opener++) {
            blocks.open(tree.lambda(openers[opener]), tree.mu(openers[opener]));
        }
    }

    private void addResiduals(int top, int count, ClampLimits limits) {
        int first = top - count + 1;
        order.gather(tree.y(), 0, first, count, ys);
        order.gather(tree.weights(), 0, first, count, weights);
        for (int index = count - 1; index >= 0; index--) {
            double slope = curvature * weights[index];
            int block = limits.block(first + index);
            blocks.addLine(block, slope * (blocks.reference(blocks.value(block)) - ys[index]), slope);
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
}
