package org.asra.groovy.internal;

import java.util.function.DoubleBinaryOperator;
import org.asra.Interval;
import org.asra.Loss;

/** A loss made of a script's closures. One that declares no kinks is taken to suit the ASRA solver. */
record ClosureLoss(
        String name,
        DoubleBinaryOperator f,
        DoubleBinaryOperator slope,
        DoubleBinaryOperator slopeInverse,
        Interval domain,
        Interval observations,
        boolean isDifferentiable)
        implements Loss {
    @Override
    public double value(double x, double y) {
        return f.applyAsDouble(x, y);
    }

    @Override
    public double derivative(double x, double y) {
        return slope.applyAsDouble(x, y);
    }

    @Override
    public double inverse(double t, double y) {
        return slopeInverse.applyAsDouble(t, y);
    }

    @Override
    public boolean isStrictlyConvex() {
        return isDifferentiable;
    }
}
