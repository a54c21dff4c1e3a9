package org.asra.losses;

import java.util.Optional;
import org.asra.Loss;
import org.asra.PiecewiseLinear;

/** A loss with one slope on each side of y: {@code below} per unit that x falls short, {@code above} per unit over. */
record Hinges(String name, double below, double above) implements Loss {
    @Override
    public double value(double x, double y) {
        return x >= y ? above * (x - y) : below * (y - x);
    }

    @Override
    public double derivative(double x, double y) {
        return x >= y ? above : -below;
    }

    @Override
    public Optional<PiecewiseLinear> piecewiseLinearDerivative() {
        return Optional.of(PiecewiseLinear.line(0, -below).from(0, 0, above));
    }
}
