package org.asra.internal.check;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.asra.Interval;

/** Chooses the x at which a loss is tried. */
final class Grid {
    private static final int CELLS = 32;
    private static final int OCTAVES = 16;
    /** Each point has a partner this share of a cell away, which pins the slope of f closely. */
    private static final double PARTNER = 1.0 / 32;
    /** A narrower range is widened, as faults within it could hide in the rounding of terms near 1. */
    private static final double NARROW = 1.0 / 16;

    private Grid() {}

    /** Returns rising points: evenly spread, and crowding towards a center both on the range's scale and on that of 1. */
    static double[] over(double low, double high, double center) {
        double[] points = new double[CELLS + 2 + 4 * OCTAVES];
        double half = high / 2 - low / 2;
        int count = 0;
        for (int cell = 0; cell < CELLS; cell++) {
            double offset = half / CELLS * cell;
            points[count++] = low + offset + offset;
        }
        points[count++] = high;
        points[count++] = center;
        for (int octave = 0; octave < OCTAVES; octave++) {
            for (int side = -1; side <= 1; side += 2) {
                points[count++] = center + side * Math.scalb(half, -octave);
                points[count++] = center + side * Math.scalb(1.1, OCTAVES / 2 - octave);
            }
        }
        Arrays.sort(points);
        count = keepRising(points, count, low, high);
        double[] paired = new double[Math.max(0, 2 * count - 1)]; // none, if the range is empty
        for (int index = 0; index < paired.length; index++) {
            double point = points[index / 2];
            paired[index] = index % 2 == 0 ? point : point + (points[index / 2 + 1] * PARTNER - point * PARTNER);
        }
        return Arrays.copyOf(paired, keepRising(paired, paired.length, low, high));
    }

    /** Returns a range that is not too narrow to show a fault. */
    static Interval widened(Curve curve, Interval data) {
        double low = curve.clamp(data.lower());
        double high = curve.clamp(data.upper());
        double least = Math.max(NARROW, Math.abs(low) * 0x1p-30);
        if (high - low < least) {
            // Many a loss is written for one sign of x only, without a domain that says so.
            high = high < 0 ? high : curve.clamp(high + least);
            low = low >= 0 ? low : curve.clamp(low - least);
        }
        return new Interval(low, high);
    }

    /** Returns the point next to {@code inside}'s stretch, on the way to {@code outside}, at which a test first fails. */
    static double firstOutside(double inside, double outside, DoublePredicate test) {
        for (double x = middle(inside, outside); x != inside && x != outside; x = middle(inside, outside)) {
            if (test.test(x)) {
                inside = x;
            } else {
                outside = x;
            }
        }
        return outside;
    }

    /** Halves the count of doubles between a and b, so that any bisection ends within 64 rounds. */
    static double middle(double a, double b) {
        long first = ordinal(a);
        long second = ordinal(b);
        long middle = (first >> 1) + (second >> 1) + (first & second & 1);
        return Math.copySign(Double.longBitsToDouble(Math.abs(middle)), (double) middle);
    }

    private static long ordinal(double x) {
        long size = Double.doubleToLongBits(Math.abs(x));
        return x < 0 ? -size : size;
    }

    /** Drops repeats, and points beyond a range, from sorted ones. Returns how many are left. */
    private static int keepRising(double[] points, int count, double low, double high) {
        int kept = 0;
        for (int index = 0; index < count; index++) {
            double x = points[index];
            if (x >= low && x <= high && (kept == 0 || x > points[kept - 1])) {
                points[kept++] = x;
            }
        }
        return kept;
    }
}
