package org.asra.engine.internal.message;

import java.util.Arrays;
import org.asra.Values;
import org.asra.engine.internal.solver.Rounding;
import org.asra.engine.internal.solver.Tree;
import org.asra.engine.internal.solver.Work;

/**
 * One thread's downward sweep, which finds the blocks. Each block's value is then worked out afresh from its own data
 * and the prices on its border, so that it carries none of the rounding that the messages gathered on their way.
 * Whole-number data then gives correctly rounded fits. O(n).
 */
final class Descent {
    /** A fit this much smaller than the spread of y may be a rounded zero, so it is no guide to its own value. */
    private static final double NEARLY_ZERO = 0x1p-45;

    // The fields of a block: its value; the force of its sloping pieces at a short number near that, and their slope;
    // and its constant forces, which are summed apart since they tend to cancel.
    private static final int VALUE = 0;
    private static final int FORCE = 1;
    private static final int SLOPE = 2;
    private static final int CONSTANT = 3;
    private static final int WIDTH = 4;

    private final Tree tree;
    private final PostOrder order;
    private final Derivative[] derivatives;
    /** The slope of the derivative if all nodes share a straight one; else 0. */
    private final double curvature;

    /** Whether any piece slopes. If none does, every block rests on a kink, which is exact already. */
    private final boolean sloping;

    private final double least;
    private final double most;
    private final double nearlyZero;
    private final int[] stack = new int[PostOrder.DEEPEST];
    private int depth;
    private double[] blocks = new double[16 * WIDTH];
    /** By block: the block above it, whose side it must keep; or itself if the edge between them is free. */
    private int[] above = new int[16];

    private int count;

    /** Starts below a block that has a value. */
    Descent(Tree tree, PostOrder order, Derivative[] derivatives, double curvature, double value) {
        this.tree = tree;
        this.order = order;
        this.derivatives = derivatives;
        this.curvature = curvature;
        sloping = Arrays.stream(derivatives).anyMatch(derivative -> derivative.largestSlope() > 0);
        least = tree.y().min();
        most = tree.y().max();
        nearlyZero = NEARLY_ZERO * (most - least);
        open(value, 0);
    }

    /** Visits the steps of a run from the last to the first, and notes each node's block in place of its limits. */
    void sweep(int start, int end, Limits limits) {
        Values y = tree.y();
        Values weights = tree.weights();
        int[] path = stack;
        int level = depth;
        // The block in hand, and what its latest nodes add to it under a quadratic loss.
        int block = 0;
        double x = value(block);
        double residuals = 0;
        double total = 0;
        for (int step = end - 1; step >= start; step--) {
            int visit = order.visit(step);
            int rank = PostOrder.rank(visit);
            double a = limits.a(step);
            double b = limits.b(step);
            double weight = weights.get(rank);
            double observed = y.get(rank);
            if (path[level] != block || x < a || x > b) {
                addLine(block, curvature * residuals, curvature * total);
                block = follow(path[level], rank, a, b);
                x = value(block);
                residuals = 0;
                total = 0;
            }
            if (curvature > 0) {
                residuals += weight * (reference(x) - observed);
                total += weight;
            } else if (sloping) {
                addNode(block, rank);
            }
            limits.setBlock(step, block);
            level += PostOrder.pops(visit);
            path[level] = block;
            level -= PostOrder.pushes(visit);
        }
        addLine(block, curvature * residuals, curvature * total);
        depth = level;
    }

    private void addLine(int block, double force, double slope) {
        blocks[WIDTH * block + FORCE] += force;
        blocks[WIDTH * block + SLOPE] += slope;
    }

    /** Returns the block of the parent of the next node to be visited. */
    int current() {
        return stack[depth];
    }

    /** Passes over a subtree that another descent will sweep. */
    void skip(boolean isLater) {
        depth -= isLater ? 0 : 1;
    }

    double value(int block) {
        return blocks[WIDTH * block + VALUE];
    }

    void addForce(int block, double force) {
        blocks[WIDTH * block + CONSTANT] += force;
    }

    void addNode(int block, int rank) {
        int at = WIDTH * block;
        double y = tree.y().get(rank);
        double weight = tree.weights().get(rank);

        Derivative derivative = derivatives[tree.lossIndex(rank)];
        double x = blocks[at + VALUE];
        int piece = derivative.pieceAt(x, y);
        boolean atKink = weight > 0 && piece > 0 && x == y + derivative.start(piece) && derivative.jumpsAt(piece);
        double slope = derivative.slope(piece);
        // A kink pins its block.
        addLine(block, weight * slope * (reference(x) - y), atKink ? Double.NaN : weight * slope);
        addForce(block, weight * derivative.intercept(piece));
    }

    /** Adds to a block what a descent that started below it has found of it. */
    void addRest(int block, Descent below) {
        addLine(block, below.blocks[FORCE], below.blocks[SLOPE]);
        addForce(block, below.blocks[CONSTANT]);
    }

    /** Returns the value at which a block's forces balance. */
    double balanced(int block) {
        int at = WIDTH * block;
        double x = blocks[at + VALUE];
        double force = blocks[at + FORCE] + blocks[at + CONSTANT];
        double exact = blocks[at + SLOPE] > 0 ? reference(x) - force / blocks[at + SLOPE] : x;
        // A longer step means that the block rests on the end of a piece, and not on this line.
        return curvature > 0 || Math.abs(exact - x) <= Rounding.SLIGHT * Math.abs(x) + nearlyZero ? exact : x;
    }

    /** Returns the final value of every block, given that of the first. */
    double[] values(double first) {
        double[] values = new double[count];
        values[0] = first;
        for (int block = 1; block < count; block++) {
            values[block] = balanced(block);
            double before = value(block) - value(above[block]);
            // Blocks that differ by rounding alone must not change places.
            if (Math.copySign(1.0, before) * (values[block] - values[above[block]]) < 0) {
                values[block] = values[above[block]];
            }
        }
        return values;
    }

    private double reference(double x) {
        return Math.abs(x) < nearlyZero ? 0 : Rounding.shortened(x);
    }

    /** Returns a node's block: its parent's if it can follow that, else a new one, whose edge then pays its price. */
    private int follow(int parent, int rank, double a, double b) {
        double x = Math.max(Math.min(value(parent), b < least ? least : b), a > most ? most : a);
        if (x == value(parent)) {
            return parent;
        }
        double lambda = tree.lambda(rank);
        double mu = tree.mu(rank);
        long rises = Double.doubleToRawLongBits(value(parent) - x) >> 63; // all ones or zero, in place of a coin toss
        double price = Double.longBitsToDouble(
                (Double.doubleToRawLongBits(-mu) & rises) | (Double.doubleToRawLongBits(lambda) & ~rises));
        int block = open(x, lambda + mu > 0 ? parent : count);
        addForce(parent, price);
        addForce(block, -price);
        return block;
    }

    private int open(double value, int parent) {
        if (count == above.length) {
            above = Arrays.copyOf(
                    above, (int) Math.min(count < Work.STRIDE ? 4L * count : count * 3L / 2, tree.size() + 1));
            blocks = Arrays.copyOf(blocks, above.length * WIDTH);
        }
        blocks[WIDTH * count + VALUE] = value;

        above[count] = parent;
        return count++;
    }
}
