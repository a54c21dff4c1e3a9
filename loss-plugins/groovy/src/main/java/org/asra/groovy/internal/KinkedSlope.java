package org.asra.groovy.internal;

import java.util.function.DoubleBinaryOperator;
import org.asra.Interval;

/**
 * A derivative that jumps exactly at the declared kinks and gives the right-hand slope there, whatever the user's formula
 * gives at the kink itself: 0 from {@code signum(r)}, say, or NaN from {@code r / abs(r)}.
 */
final class KinkedSlope implements DoubleBinaryOperator {
    /** The kinks of a loss, which depend on y. */
    interface Kinks {
        /** Returns the kink that is nearest x, or NaN if there is none. */
        double nearest(double x, double y);
    }

    /** Over a few ulps, only a kink gives this share of the rise that the slope has over many more. */
    private static final double VISIBLE = 0x1p-20;

    private final DoubleBinaryOperator slope;
    private final Kinks kinks;
    private final Interval domain;

    KinkedSlope(DoubleBinaryOperator slope, Kinks kinks, Interval domain) {
        this.slope = slope;
        this.kinks = kinks;
        this.domain = domain;
    }

    /** Returns whichever of two kinks is nearer x; {@code best} may be NaN. */
    static double nearer(double x, double best, double kink) {
        return Double.isNaN(best) || Math.abs(x - kink) < Math.abs(x - best) ? kink : best;
    }

    @Override
    public double applyAsDouble(double x, double y) {
        double kink = kinks.nearest(x, y);
        // A formula in x - y cannot tell the sides of a kink apart within the rounding of that difference.
        double blur = 4 * Math.ulp(Math.max(Math.abs(kink), Math.abs(y)));
        if (Math.abs(x - kink) < blur) {
            // A formula on a scale of its own can, and there an ulp of y may be far from small.
            double fine = 4 * Math.ulp(kink);
            blur = fine < blur && jump(kink, fine, y) > VISIBLE * jump(kink, blur, y) ? fine : blur;
        }
        if (Math.abs(x - kink) < blur) {
            return within(x >= kink && kink < domain.upper() ? kink + blur : kink - blur, y);
        }
        return slope.applyAsDouble(x, y);
    }

    private double jump(double kink, double reach, double y) {
        return within(kink + reach, y) - within(kink - reach, y);
    }

    private double within(double x, double y) {
        return slope.applyAsDouble(Math.max(domain.lower(), Math.min(domain.upper(), x)), y);
    }
}
