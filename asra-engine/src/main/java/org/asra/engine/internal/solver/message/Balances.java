package org.asra.engine.internal.solver.message;

import java.util.Arrays;
import org.asra.engine.internal.numerics.Rounding;

/**
 * Blocks, and the forces on each. A block's value is worked out afresh from its own data and the prices on its border,
 * so that it carries none of the rounding that the messages gathered on their way. Whole-number data then gives
 * correctly rounded fits.
 */
final class Balances {
    /** A fit this much smaller than the spread of y may be a rounded zero, so it is no guide to its own value. */
    private static final double NEARLY_ZERO = 0x1p-45;

    /** The room that is made beyond the likely number of blocks, as a factor. */
    private static final double SPARE = 1.125;

    private final boolean straight;
    private final double nearlyZero;

    // By block: its rough value; the force of its sloping pieces at the reference point, and their slope; its constant
    // forces, which are summed apart since they tend to cancel; and the block whose side it must keep, or itself.
    private double[] values = new double[1];
    private double[] forces = new double[1];
    private double[] slopes = new double[1];
    private double[] constants = new double[1];
    private int[] above = new int[1];
    private int count = 1;

    /** Starts with block 0, at a value. Takes whether every derivative is one straight line, and the spread of y. */
    Balances(double value, boolean straight, double spread) {
        this.straight = straight;
        nearlyZero = NEARLY_ZERO * spread;
        values[0] = value;
    }

    /**
     * Makes room for a block at each of the next nodes. So that the arrays are seldom copied, they grow at once to what
     * all the nodes will need if blocks keep opening as often as they have.
     */
    void reserve(int next, int visited, int nodes) {
        if (count + next > values.length) {
            double likely = visited == 0 ? next : SPARE * count / visited * nodes;
            int capacity = count + next + (int) Math.min(nodes - visited - next, Math.max(likely - count, count / 2.0));
            values = Arrays.copyOf(values, capacity);
            forces = Arrays.copyOf(forces, capacity);
            slopes = Arrays.copyOf(slopes, capacity);
            constants = Arrays.copyOf(constants, capacity);
            above = Arrays.copyOf(above, capacity);
        }
    }

    /** Adds a block below one that it cannot follow, so that the edge between them pays its price. Returns its number. */
    int open(double value, int parent, double lambda, double mu) {
        long rises = Double.doubleToRawLongBits(values[parent] - value) >> 63; // a mask, in place of a coin toss
        double price = Double.longBitsToDouble(
                (Double.doubleToRawLongBits(-mu) & rises) | (Double.doubleToRawLongBits(lambda) & ~rises));
        values[count] = value;
        above[count] = lambda + mu > 0 ? parent : count;
        constants[parent] += price;
        constants[count] -= price;
        return count++;
    }

    /** Returns a block's value as the messages gave it. */
    double value(int block) {
        return values[block];
    }

    /** Returns the short number, near a rough value, at which forces are to be taken. */
    double reference(double value) {
        return Math.abs(value) < nearlyZero ? 0 : Rounding.shortened(value);
    }

    /** Adds a force at the reference point, with its slope. A slope of NaN pins the block to its rough value. */
    void addLine(int block, double force, double slope) {
        forces[block] += force;
        slopes[block] += slope;
    }

    void addForce(int block, double force) {
        constants[block] += force;
    }

    /** Adds to a block the first of some others, which is more of the same block. */
    void addRest(int block, Balances below) {
        addLine(block, below.forces[0], below.slopes[0]);
        addForce(block, below.constants[0]);
    }

    /** Returns the value at which a block's forces balance. */
    double balanced(int block) {
        double rough = values[block];
        double force = forces[block] + constants[block];
        double exact = slopes[block] > 0 ? reference(rough) - force / slopes[block] : rough;
        // A longer step means that the block rests on the end of a piece, and not on this line.
        return straight || Math.abs(exact - rough) <= Rounding.SLIGHT * Math.abs(rough) + nearlyZero ? exact : rough;
    }

    /** Replaces the forces on every block by its final value, given that of the first. */
    void settle(double first) {
        forces[0] = first;
        for (int block = 1; block < count; block++) {
            int parent = above[block];
            double value = balanced(block);
            // Blocks that differ by rounding alone must not change places.
            boolean crosses = parent != block
                    && Math.copySign(1.0, values[block] - values[parent]) * (value - settled(parent)) < 0;
            forces[block] = crosses ? settled(parent) : value;
        }
    }

    /** Returns a block's final value, once all are {@linkplain #settle settled}. */
    double settled(int block) {
        return forces[block];
    }
}
