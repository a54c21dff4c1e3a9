package org.asra.groovy.internal;

import groovy.lang.Closure;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.asra.Interval;
import org.asra.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** The words in the braces of {@code defineLoss}. */
public final class LossBlock extends Block {
    private @Nullable Closure<?> value;
    private @Nullable Closure<?> derivative;
    private @Nullable Closure<?> inverse;
    private @Nullable Closure<?> kinks;
    private Interval domain = Interval.ALL;
    private Interval observations = Interval.ALL;

    LossBlock(Closure<?> body, Map<String, Double> arguments) {
        super(body, arguments);
    }

    public void value(Closure<?> formula) {
        requireArity(formula, 2, "value { x, y -> (x - y)**2 }");
        value = formula;
    }

    public void derivative(Closure<?> formula) {
        requireArity(formula, 2, "derivative { x, y -> 2 * (x - y) }");
        derivative = formula;
    }

    public void inverse(Closure<?> formula) {
        requireArity(formula, 2, "inverse { t, y -> y + t / 2 }");
        inverse = formula;
    }

    public void kinks(Closure<?> places) {
        requireArity(places, 1, "kinks { y -> [y - 1, y + 1] }");
        kinks = places;
    }

    public void domain(double lower, double upper) {
        domain = new Interval(lower, upper);
    }

    public void observations(double lower, double upper) {
        observations = new Interval(lower, upper);
    }

    ClosureLoss toLoss(String name, Formulas formulas) {
        read("a loss has value { x, y -> ... }, derivative { x, y -> ... }, inverse { t, y -> ... },"
                + " kinks { y -> ... }, domain LOW, HIGH, observations LOW, HIGH and description 'TEXT'");
        if (value == null || derivative == null) {
            throw new InvalidInputException(
                    "the loss " + name + " needs " + (value == null ? "a value" : "a derivative") + " { x, y -> ... }");
        }
        DoubleBinaryOperator slope = formulas.formula(derivative);
        return new ClosureLoss(
                name,
                formulas.formula(value),
                kinks == null ? slope : new KinkedSlope(slope, formulas.kinks(kinks), domain),
                inverse == null ? (t, y) -> Double.NaN : formulas.formula(inverse),
                domain,
                observations,
                kinks == null ? null : ClosureLoss.Claims.NONE);
    }
}
