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

    // The fields of a block: its rough value; the force of its sloping pieces at the reference point, and their slope;
    // its constant forces, which are summed apart since they tend to cancel; and the block whose side it must keep.
    private static final int VALUE = 0;
    private static final int FORCE = 1;
    private static final int SLOPE = 2;
    private static final int CONSTANT = 3;
    private static final int ABOVE = 4;
    private static final int WIDTH = 5;
    /** Blocks are kept in pages of 2^this, so that none is copied as they grow in number. */
    private static final int PAGE_BITS = 7;

    private final boolean straight;
    private final double nearlyZero;
    private double[][] pages = new double[1][];
    private int count;

    /** Takes whether every derivative is one straight line, and the spread of y. */
    Balances(boolean straight, double spread) {
        this.straight = straight;
        nearlyZero = NEARLY_ZERO * spread;
    }

    /** Adds a block below another, or below −1 if it need keep to no side, and returns its number. */
    int open(double value, int above) {
        if (at(count) == 0) {
            if (count >> PAGE_BITS == pages.length) {
                pages = Arrays.copyOf(pages, 2 * pages.length);
            }
            pages[count >> PAGE_BITS] = new double[WIDTH << PAGE_BITS];
        }
        page(count)[at(count) + VALUE] = value;
        page(count)[at(count) + ABOVE] = above < 0 ? count : above;
        return count++;
    }

    /** Returns the number that the next block will have. */
    int count() {
        return count;
    }

    /** Returns a block's value as the messages gave it. */
    double value(int block) {
        return page(block)[at(block) + VALUE];
    }

    /** Returns the short number, near a rough value, at which forces are to be taken. */
    double reference(double value) {
        return Math.abs(value) < nearlyZero ? 0 : Rounding.shortened(value);
    }

    /** Adds a force at the reference point, with its slope. A slope of NaN pins the block to its rough value. */
    void addLine(int block, double force, double slope) {
        page(block)[at(block) + FORCE] += force;
        page(block)[at(block) + SLOPE] += slope;
    }

    void addForce(int block, double force) {
        page(block)[at(block) + CONSTANT] += force;
    }

    /** Adds to a block the first of some others, which is more of the same block. */
    void addRest(int block, Balances below) {
        addLine(block, below.page(0)[FORCE], below.page(0)[SLOPE]);
        addForce(block, below.page(0)[CONSTANT]);
    }

    /** Returns the value at which a block's forces balance. */
    double balanced(int block) {
        double[] page = page(block);
        int at = at(block);
        double rough = page[at + VALUE];
        double force = page[at + FORCE] + page[at + CONSTANT];
        double exact = page[at + SLOPE] > 0 ? reference(rough) - force / page[at + SLOPE] : rough;
        // A longer step means that the block rests on the end of a piece, and not on this line.
        return straight || Math.abs(exact - rough) <= Rounding.SLIGHT * Math.abs(rough) + nearlyZero ? exact : rough;
    }

    /** Replaces the forces on every block by its final value, given that of the first. */
    void settle(double first) {
        page(0)[FORCE] = first;
        for (int block = 1; block < count; block++) {
            int above = (int) page(block)[at(block) + ABOVE];
            double value = balanced(block);
            // Blocks that differ by rounding alone must not change places.
            boolean crosses =
                    above != block && Math.copySign(1.0, value(block) - value(above)) * (value - settled(above)) < 0;
            page(block)[at(block) + FORCE] = crosses ? settled(above) : value;
        }
    }

    /** Returns a block's final value, once all are {@linkplain #settle settled}. */
    double settled(int block) {
        return page(block)[at(block) + FORCE];
    }

    private double[] page(int block) {
        return pages[block >> PAGE_BITS];
    }

    private static int at(int block) {
        return WIDTH * (block & ((1 << PAGE_BITS) - 1));
    }
}
