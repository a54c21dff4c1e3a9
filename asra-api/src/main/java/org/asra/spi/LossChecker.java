package org.asra.spi;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.asra.Interval;
import org.asra.InvalidInputException;
import org.asra.Loss;
import org.asra.Problem;

/**
 * Looks for the mistakes in a loss that would give a wrong fit: a NaN, an f′ that falls or does not match f, an inverse
 * that does not invert f′, and a false claim to be differentiable, strictly convex or piecewise linear in f′.
 *
 * <pre>{@code
 * @Test
 * void isASoundLoss() {
 *     LossChecker.check(new MyLossPlugin());
 * }
 * }</pre>
 *
 * <p>A fault is an {@link InvalidInputException} that names the loss, an x and a y. The checker samples a few hundred x
 * for each of a few y, the same ones every time, so a fault narrower than about 1/32 of the range can escape it. It
 * measures the loss's own rounding noise and does not count that as a fault. Every method is safe to call from any
 * thread.
 */
public final class LossChecker {
    private static final double[] USUAL_Y = {0, 1, 0.3, -1, 2, -2.5, 7};
    /** Wide enough to pass the usual knots, yet exp(x · y) stays finite. */
    private static final double NEAR = 40;

    private static final double FAR = 1e6;
    private static final List<String> TRIAL_VALUES = List.of("1", "0.5", "2", "10", "0");
    private static final int MOST_REMEMBERED = 1024;

    private LossChecker() {}

    /** Checks a loss for several y among its observations, with x up to 10⁶ away. */
    public static void check(Loss loss) {
        for (double y : usualObservations(loss.observations())) {
            Curve curve = new Curve(loss, y);
            double center = curve.clamp(y);
            Interval near = new Interval(center - NEAR, center + NEAR);
            curve.check(near, near, true);
            curve.check(new Interval(center - FAR, center + FAR), near, true);
            ClaimChecks.checkKnots(curve);
        }
    }

    /**
     * Checks the loss that a plugin makes from its defaults. Parameters with no default all get the first of 1, 0.5, 2,
     * 10 and 0 that the plugin accepts; to try other values, make the loss and check that.
     */
    public static void check(LossPlugin plugin) {
        List<Parameter> parameters = plugin.parameters();
        String refusal = "";
        for (String value : TRIAL_VALUES) {
            Map<String, String> given = parameters.stream()
                    .filter(parameter -> parameter.defaultValue().isEmpty())
                    .collect(Collectors.toMap(Parameter::name, parameter -> value));
            Loss loss;
            try {
                loss = plugin.create(Arguments.of(parameters, given));
            } catch (IllegalArgumentException e) {
                refusal = String.valueOf(e.getMessage());
                continue;
            }
            check(loss);
            return;
        }
        throw new InvalidInputException(
                "the loss " + plugin.name() + " could not be checked, as it refused the parameters tried: " + refusal);
    }

    /**
     * Checks a problem's losses over the range of its data, for a few of its y. Beyond one pass over the nodes, the cost
     * does not grow with the problem: of more than 64 distinct losses, 64 are checked.
     */
    public static void check(Problem problem) {
        DataRange.of(problem).forEach(range -> range.check(problem, true));
    }

    /**
     * Returns a check like {@link #check(Problem)} that remembers the ranges over which each loss has passed. A later
     * problem with an equal loss and data of about the same range costs a table look-up.
     *
     * @param smoothness whether to check the claims to be differentiable and strictly convex, which few solvers rely on
     */
    public static Consumer<Problem> remembering(boolean smoothness) {
        Set<DataRange> passed = ConcurrentHashMap.newKeySet();
        return problem -> {
            for (DataRange range : DataRange.of(problem)) {
                DataRange rounded = range.roundedOutwards();
                if (passed.contains(rounded) || passed.contains(range)) {
                    continue;
                }
                if (passed.size() >= MOST_REMEMBERED) {
                    passed.clear();
                }
                try {
                    rounded.check(problem, smoothness);
                    passed.add(rounded);
                } catch (InvalidInputException perhapsBeyondTheData) {
                    range.check(problem, smoothness);
                    passed.add(range);
                }
            }
        };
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
