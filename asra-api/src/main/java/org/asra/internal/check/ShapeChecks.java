package org.asra.internal.check;

import org.asra.internal.check.Curve.Samples;

/** Checks what every loss must obey: f′ never falls, f′ matches f, and the inverse inverts f′. */
final class ShapeChecks {
    /** Room for an approximated special function, or a constant typed to seven digits. */
    static final double SLACK = 0x1p-20;
    /** A fault must stand this many times above the measured noise. */
    static final double MARGIN = 32;

    private static final String ON_LOG_SCALE =
            ". It is convex in ln x, so fit on the log scale: write the loss with exp(x) in place of x";

    private ShapeChecks() {}

    static void check(Curve curve, Samples samples) {
        checkConvex(curve, samples);
        checkValue(curve, samples);
        checkInverse(curve, samples);
    }

    /** Compares each slope with the greatest before it, so that many small falls add up. */
    static void checkConvex(Curve curve, Samples samples) {
        double[] x = samples.x();
        double[] slopes = samples.slopes();
        double floor = curve.slopeFloor();
        int top = 0;
        for (int index = 1; index < samples.count(); index++) {
            double fall = slopes[top] - slopes[index];
            if (!(fall > 0)) {
                top = index;
            } else if (fall > floor + SLACK * Math.min(Math.abs(slopes[top]), Math.abs(slopes[index]))
                    && fall >= MARGIN * Noise.jitter(curve::derivative, x[top], x[index])) {
                throw curve.fault(
                        "is not convex",
                        x[index],
                        "its derivative falls to " + slopes[index] + " from " + slopes[top] + " at x = " + x[top]
                                + (isConvexOnLogScale(samples) ? ON_LOG_SCALE : ""));
            }
        }
    }

    /** The slope of f(eᵘ) in u is x f′(x). It rises for the deviances of gamma, Tweedie and negative binomial data. */
    private static boolean isConvexOnLogScale(Samples samples) {
        double before = Double.NEGATIVE_INFINITY;
        for (int index = 0; index < samples.count(); index++) {
            double slope = samples.x()[index] * samples.slopes()[index];
            if (samples.x()[index] < 0 || before - slope > SLACK * Math.abs(slope)) {
                return false;
            }
            before = slope;
        }
        return true;
    }

    /** A convex f rises over a cell by at least its first slope times the width, and at most its last. */
    static void checkValue(Curve curve, Samples samples) {
        double[] values = samples.values();
        double[] slopes = samples.slopes();
        double floor = curve.valueFloor();
        double slopeFloor = curve.slopeFloor();
        for (int index = 1; index < samples.count(); index++) {
            double a = samples.x()[index - 1];
            double b = samples.x()[index];
            double rise = values[index] - values[index - 1];
            double excess = Math.max(slopes[index - 1] * (b - a) - rise, rise - slopes[index] * (b - a));
            double rounding = Math.ulp(values[index]) + Math.ulp(values[index - 1]);
            if (Double.isFinite(excess)
                    && excess > floor + slopeFloor * (b - a) + SLACK * Math.abs(rise) + MARGIN * rounding
                    && excess > MARGIN * valueNoise(curve, a, b)) {
                throw curve.fault(
                        "has a derivative that does not match its value",
                        a,
                        "the derivative is " + slopes[index - 1] + " there and " + slopes[index] + " at x = " + b
                                + ", but between them the value has a slope of " + rise / (b - a));
            }
        }
    }

    private static double valueNoise(Curve curve, double a, double b) {
        double stair = Math.max(Noise.stair(curve::value, a, b - a), Noise.stair(curve::value, b, a - b));
        return stair + Noise.jitter(curve::value, a, b) + (b - a) * Noise.jitter(curve::derivative, a, b);
    }

    /** Where f′ is flat, or has saturated, any x with the same slope is a right answer. */
    private static void checkInverse(Curve curve, Samples samples) {
        double floor = curve.slopeFloor();
        for (int index = 0; index < samples.count(); index++) {
            double x = samples.x()[index];
            double t = samples.slopes()[index];
            double found = Double.isFinite(t) ? curve.inverse(t) : Double.NaN;
            // NaN asks for a numerical search. A closed form loses its last digit just before it overflows.
            if (!Double.isFinite(found) || Double.isInfinite(curve.inverse(4 * t))) {
                continue;
            }
            double miss = Math.abs(found - x);
            double slopeMiss = Math.abs(curve.derivative(curve.clamp(found)) - t);
            if (miss > MARGIN * (Math.ulp(x) + Math.ulp(curve.y()))
                    && !(slopeMiss <= floor + SLACK * Math.abs(t))
                    && miss > MARGIN * Noise.jitter(curve::inverse, t - t / MARGIN, t)
                    && miss > MARGIN * Noise.stair(curve::inverse, t, -t / MARGIN)
                    && !(slopeMiss <= MARGIN * Noise.jitter(curve::derivative, x, x + (found - x) / MARGIN))) {
                throw curve.fault(
                        "has an inverse that does not invert its derivative",
                        x,
                        "the derivative is " + t + ", but the inverse of that is " + found);
            }
        }
    }
}
