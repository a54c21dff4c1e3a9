package org.asra.internal.check;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Measures the rounding noise of a function that can only be called. The checks ask for it only about a suspect.
 *
 * <p>Noise is everywhere, while a kink or a wrong constant is in one place, so each measure is a median over several
 * places.
 */
final class Noise {
    /** Irregular, so that the places do not fall in step with the rounding. */
    private static final double[] PLACES = {0.113, 0.297, 0.419, 0.531, 0.677, 0.791, 0.907};

    private static final double[] WIDTHS = {0.0137, 0.00311, 0.000173, 0.00000419};
    private static final int STAIRS = 3;

    private Noise() {}

    /** Returns the size of the jitter between a and b, from second differences; ∞ if the function overflows there. */
    static double jitter(DoubleUnaryOperator function, double a, double b) {
        double half = b / 2 - a / 2;
        double[] sizes = new double[PLACES.length];
        for (int place = 0; place < PLACES.length; place++) {
            double x = a + half * PLACES[place] + half * PLACES[place];
            double here = function.applyAsDouble(x);
            for (double width : WIDTHS) {
                double step = Math.max(half * width, Math.ulp(x) * (place + 1));
                double bend = (function.applyAsDouble(x + step) - here) - (here - function.applyAsDouble(x - step));
                sizes[place] = Math.max(sizes[place], Double.isNaN(bend) ? Double.POSITIVE_INFINITY : Math.abs(bend));
            }
        }
        Arrays.sort(sizes);
        return sizes[PLACES.length / 2];
    }

    /**
     * Returns the height of the stairs that cancellation makes of a function: the least of its next few changes, going
     * from x in the direction of a step. It is 0 if the function does not keep changing.
     */
    static double stair(DoubleUnaryOperator function, double x, double step) {
        double least = Double.POSITIVE_INFINITY;
        for (int stair = 0; stair < STAIRS && least > 0; stair++) {
            double level = function.applyAsDouble(x);
            while (function.applyAsDouble(x + step) == level && step != 0 && Double.isFinite(step)) {
                step *= 2;
            }
            x = Grid.firstOutside(x, x + step, point -> function.applyAsDouble(point) == level);
            double change = Math.abs(function.applyAsDouble(x) - level);
            least = Math.min(least, Double.isFinite(change) ? change : 0);
        }
        return least;
    }
}
