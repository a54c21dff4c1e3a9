package org.asra.spi;

import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.asra.Interval;
import org.asra.Loss;
import org.asra.PiecewiseLinear;

/** A loss put together from lambdas, right or wrong. */
final class FormulaLoss implements Loss {
    private final String name;
    private final DoubleBinaryOperator value;
    private final DoubleBinaryOperator derivative;
    private DoubleBinaryOperator inverse = (t, y) -> Double.NaN;
    private Interval range = Interval.ALL;
    private boolean differentiable;
    private boolean strictlyConvex;
    private PiecewiseLinear pieces;

    FormulaLoss(String name, DoubleBinaryOperator value, DoubleBinaryOperator derivative) {
        this.name = name;
        this.value = value;
        this.derivative = derivative;
    }

    static FormulaLoss ofResidual(String name, DoubleUnaryOperator value, DoubleUnaryOperator derivative) {
        return new FormulaLoss(name, (x, y) -> value.applyAsDouble(x - y), (x, y) -> derivative.applyAsDouble(x - y));
    }

    FormulaLoss withInverse(DoubleBinaryOperator inverse) {
        this.inverse = inverse;
        return this;
    }

    FormulaLoss on(double lower, double upper) {
        range = new Interval(lower, upper);
        return this;
    }

    FormulaLoss differentiable() {
        differentiable = true;
        return this;
    }

    FormulaLoss strictlyConvex() {
        strictlyConvex = true;
        return this;
    }

    FormulaLoss smooth() {
        return differentiable().strictlyConvex();
    }

    FormulaLoss withPieces(PiecewiseLinear pieces) {
        this.pieces = pieces;
        return this;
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
        return range;
    }

    @Override
    public Interval observations() {
        return range;
    }

    @Override
    public boolean isDifferentiable() {
        return differentiable;
    }

    @Override
    public boolean isStrictlyConvex() {
        return strictlyConvex;
    }

    @Override
    public Optional<PiecewiseLinear> piecewiseLinearDerivative() {
        return Optional.ofNullable(pieces);
    }

    @Override
    public String toString() {
        return name;
    }
}
