package org.asra.engine.internal.numerics;

/** Tools for getting a block's value right to the last bit. */
public final class Rounding {
    /** A relative change so small that only rounding explains it: half of a double's digits. */
    public static final double SLIGHT = 0x1p-26;

    private static final long LOW_HALF = 0xFFFF_FFFFL;
    /** How near, as a share of the numbers that it was worked out from, a value must be to a round one. */
    private static final double NEAR = 0x1p-46;

    private Rounding() {}

    /** Returns the short number, such as 4, 0.75 or 0, that x misses by the rounding of numbers of a size; else x. */
    public static double roundNear(double x, double size) {
        double near = NEAR * Math.max(Math.abs(x), Math.abs(size));
        double round = Double.longBitsToDouble((Double.doubleToRawLongBits(x) + LOW_HALF / 2) & ~LOW_HALF);
        return Math.abs(x) <= near ? 0 : Math.abs(round - x) <= NEAR * Math.abs(x) ? round : x;
    }

    /**
     * Returns x with only its leading 20 bits. Residuals from such a point are small, and are exact for whole numbers,
     * so the point plus their mean is the mean of the data, rounded once.
     */
    public static double shortened(double x) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(x) & ~LOW_HALF);
    }
}
