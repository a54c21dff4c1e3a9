package org.asra.internal.check;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.asra.Interval;
import org.asra.Loss;

/** Checks a loss with no data to go by: at usual observations, and at fits both near them and far away. */
public final class WideCheck {
    private static final double[] USUAL_Y = {0, 1, 0.3, -1, 2, -2.5, 7};
    /** Wide enough to pass the usual knots, yet exp(x · y) stays finite. */
    private static final double NEAR = 40;

    private static final double FAR = 1e6;

    private WideCheck() {}

    /** Throws an {@link org.asra.InvalidInputException} for the first fault. */
    public static void check(Loss loss) {
        for (double y : usualObservations(loss.observations())) {
            Curve curve = Curve.atLeastPoint(loss, y);
            double center = curve.center();
            Interval near = new Interval(center - NEAR, center + NEAR);
            curve.check(near, near, true);
            curve.check(new Interval(center - FAR, center + FAR), near, true);
            ClaimChecks.checkKnots(curve);
        }
    }

    private static double[] usualObservations(Interval range) {
        double lower = range.lower();
        double upper = range.upper();
        // An end such as Double.MIN_VALUE only stands for "above 0", and is no usual observation.
        DoubleStream ownScale = DoubleStream.of(lower, upper, lower / 2 + upper / 2, lower + 1, upper - 1)
                .filter(y -> y == 0 || (Math.abs(y) > 1 / FAR && Math.abs(y) < FAR));
        double[] usual = DoubleStream.concat(Arrays.stream(USUAL_Y), ownScale)
                .filter(range::contains)
                .distinct()
                .toArray();
        return usual.length > 0 ? usual : new double[] {Math.max(lower, Math.min(0, upper))};
    }
}
