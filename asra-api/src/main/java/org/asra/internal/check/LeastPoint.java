package org.asra.internal.check;

import java.util.DoubleSummaryStatistics;
import org.asra.Interval;
import org.asra.Loss;

/**
 * Where a loss is least for one y. Every fit lies between such points, unless a bound moves it. For most losses it is y,
 * but on a log scale it is nowhere near.
 *
 * @param found the least point; or where the search began, if the loss falls for as far as it can be followed
 * @param searched the range that the search crossed; if it found nothing, the first stretch of that, and y
 */
record LeastPoint(double found, Interval searched) {
    /** Far enough for a loss on a log scale to show its shape. */
    private static final double FIRST_STRETCH = 32;

    static LeastPoint of(Loss loss, double y) {
        Curve curve = new Curve(loss, y);
        double start = startOf(curve);
        double found = turnsAt(curve, start) ? start : downhill(curve, start);
        return Double.isNaN(found)
                ? new LeastPoint(start, hull(y, start - FIRST_STRETCH, start + FIRST_STRETCH))
                : new LeastPoint(found, hull(start, found));
    }

    /** Returns y or 0, whichever has the smaller loss. */
    static double startOf(Curve curve) {
        double atY = curve.clamp(curve.y());
        double origin = curve.clamp(0);
        boolean fromOrigin = !turnsAt(curve, atY)
                && Double.isFinite(curve.value(origin))
                && !Double.isNaN(curve.derivative(origin))
                && !(curve.value(atY) <= curve.value(origin) && !Double.isNaN(curve.derivative(atY)));
        return fromOrigin ? origin : atY;
    }

    /** Returns a range widened to take in the whole search. */
    Interval widen(Interval range) {
        return hull(range.lower(), range.upper(), searched.lower(), searched.upper());
    }

    private static Interval hull(double... points) {
        DoubleSummaryStatistics ends = new DoubleSummaryStatistics();
        for (double point : points) {
            ends.accept(point);
        }
        return new Interval(ends.getMin(), ends.getMax());
    }

    private static boolean turnsAt(Curve curve, double x) {
        double left = curve.clamp(x - 4 * Math.ulp(x));
        double right = curve.clamp(x + 4 * Math.ulp(x));
        return curve.derivative(x) == 0
                || (curve.derivative(left) > 0 && curve.derivative(right) < 0) // a peak, for the checks to find
                || ((left == x || curve.derivative(left) <= 0) && (right == x || curve.derivative(right) >= 0));
    }

    /** Doubles its stride until the loss stops falling, and then bisects. Returns NaN if it never stops. */
    private static double downhill(Curve curve, double start) {
        double direction = -Math.signum(curve.derivative(start));
        if (!(Math.abs(direction) > 0)) {
            return start;
        }
        double inside = start;
        double outside = start;
        for (double stride = Math.max(0x1p-4, Math.ulp(start));
                curve.derivative(outside) * direction < 0;
                stride *= 2) {
            inside = outside;
            outside = curve.clamp(inside + direction * stride);
            if (outside == inside) {
                return Math.abs(inside) < Double.MAX_VALUE ? inside : Double.NaN;
            }
        }
        double turn = Grid.firstOutside(inside, outside, x -> curve.derivative(x) * direction < 0);
        // A slope that ends in 0 for good, or in NaN, has only underflowed or overflowed.
        boolean rises = curve.derivative(outside) * direction > 0
                || curve.derivative(turn) * direction > 0
                || curve.derivative(curve.clamp(turn + (turn - start) / 2)) * direction > 0;
        return rises ? turn : Double.NaN;
    }
}
