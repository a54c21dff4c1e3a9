package org.asra.groovy.internal;

import java.util.function.DoubleBinaryOperator;
import org.asra.Interval;
import org.asra.InvalidInputException;
import org.asra.Loss;
import org.asra.spi.LossChecker;
import org.jspecify.annotations.Nullable;

/**
 * A loss made of a script's closures. Its user makes no claims about its shape, so one with no declared kinks is taken
 * to be differentiable and strictly convex, as ASRA needs, unless the loss checker shows otherwise.
 */
final class ClosureLoss implements Loss {
    record Claims(boolean differentiable, boolean strictlyConvex) {
        static final Claims NONE = new Claims(false, false);
        static final Claims BOTH = new Claims(true, true);
    }

    private final String name;
    private final DoubleBinaryOperator value;
    private final DoubleBinaryOperator derivative;
    private final DoubleBinaryOperator inverse;
    private final Interval domain;
    private final Interval observations;
    /** Found when first asked for. Threads that race find the same. */
    private volatile @Nullable Claims claims;

    ClosureLoss(
            String name,
            DoubleBinaryOperator value,
            DoubleBinaryOperator derivative,
            DoubleBinaryOperator inverse,
            Interval domain,
            Interval observations,
            @Nullable Claims claims) {
        this.name = name;
        this.value = value;
        this.derivative = derivative;
        this.inverse = inverse;
        this.domain = domain;
        this.observations = observations;
        this.claims = claims;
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
    public double inverse(double t, double y) {
        return inverse.applyAsDouble(t, y);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Interval domain() {
        return domain;
    }

    @Override
    public Interval observations() {
        return observations;
    }

    @Override
    public boolean isDifferentiable() {
        return claims().differentiable();
    }

    @Override
    public boolean isStrictlyConvex() {
        return claims().strictlyConvex();
    }

    private Claims claims() {
        Claims known = claims;
        if (known == null) {
            // A loss that fails with no claims may yet be right for the user's y. The engine checks it over those.
            known = passes(Claims.BOTH) || !passes(Claims.NONE)
                    ? Claims.BOTH
                    : new Claims(passes(new Claims(true, false)), passes(new Claims(false, true)));
            claims = known;
        }
        return known;
    }

    private boolean passes(Claims tried) {
        try {
            LossChecker.check(new ClosureLoss(name, value, derivative, inverse, domain, observations, tried));
            return true;
        } catch (InvalidInputException e) {
            return false;
        }
    }
}
