package org.asra.spi;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.asra.InvalidInputException;
import org.asra.Loss;
import org.asra.Problem;
import org.asra.internal.check.RangeCheck;
import org.asra.internal.check.WideCheck;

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
    static final List<String> TRIAL_VALUES = List.of("1", "0.5", "2", "10", "0");

    private LossChecker() {}

    /** Checks a loss for several y among its observations, with x up to 10⁶ away. */
    public static void check(Loss loss) {
        WideCheck.check(loss);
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
     * Checks a problem's losses where its fit can lie, for a few of its y. Beyond one pass over the nodes, the cost does
     * not grow with the problem: of more than 64 distinct losses, 64 are checked. A solve does this first, and then
     * checks every node's loss around that node's fit.
     */
    public static void check(Problem problem) {
        new RangeCheck(true).check(problem);
    }
}
