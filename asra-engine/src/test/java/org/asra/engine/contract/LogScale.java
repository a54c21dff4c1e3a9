package org.asra.engine.contract;

import static java.lang.Math.exp;
import static java.lang.Math.log;

import java.util.function.DoubleBinaryOperator;
import org.asra.Interval;
import org.asra.Loss;

/** Losses whose x is the log of a mean or of odds, written the plain way, which overflows and cancels. */
enum LogScale implements Loss {
    COUNT((x, y) -> exp(x) - y * x, (x, y) -> exp(x) - y),
    GAMMA((x, y) -> y * exp(-x) + x, (x, y) -> 1 - y * exp(-x)),
    NEGATIVE_BINOMIAL((x, y) -> (y + 2) * log(2 + exp(x)) - y * x, (x, y) -> (y + 2) * exp(x) / (2 + exp(x)) - y),
    TWEEDIE((x, y) -> 2 * y * exp(-x / 2) + 2 * exp(x / 2), (x, y) -> exp(x / 2) - y * exp(-x / 2)),
    LOGIT((x, y) -> log(1 + exp(x)) - y * x, (x, y) -> exp(x) / (1 + exp(x)) - y);

    @SuppressWarnings("ImmutableEnumChecker") // lambdas with no state
    private final DoubleBinaryOperator value;

    @SuppressWarnings("ImmutableEnumChecker")
    private final DoubleBinaryOperator derivative;

    LogScale(DoubleBinaryOperator value, DoubleBinaryOperator derivative) {
        this.value = value;
        this.derivative = derivative;
    }

    @Override
    public double value(double x, double y) {
        return value.applyAsDouble(x, y);
    }

    @Override
    public double derivative(double x, double y) {
        return derivative.applyAsDouble(x, y);
    }

    @Override
    public Interval observations() {
        return new Interval(0, Double.POSITIVE_INFINITY);
    }

    @Override
    public boolean isDifferentiable() {
        return true;
    }

    @Override
    public boolean isStrictlyConvex() {
        return true;
    }
}
