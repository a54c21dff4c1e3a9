package org.asra.internal.check;

import java.util.concurrent.CancellationException;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.asra.Interval;
import org.asra.InvalidInputException;
import org.asra.Loss;

/** A loss at one y, as the checks probe it. A probe outside the domain, or one that throws, gives NaN. */
final class Curve {
    /** Past this size a power of x overflows, and ∞ − ∞ in f is no fault: only the objective is lost. */
    private static final double HUGE = 0x1p200;
    /** The share of a function's size one unit from the center that rounding may cost it, as in sqrt(1 + r²) − 1. */
    private static final double HIDDEN_ROUNDING = 0x1p-30;

    /** A log-likelihood that has risen by more is about to underflow as a likelihood, or has lost its digits. */
    private static final double STEEP_RISE = 32;

    private final Loss loss;
    private final double y;
    private final Interval domain;

    /** Where the loss does its work, and so where the checks look closest: its least point, or a node's fit. */
    private final double center;

    Curve(Loss loss, double y) {
        this(loss, y, y);
    }

    Curve(Loss loss, double y, double center) {
        this.loss = loss;
        this.y = y;
        this.domain = loss.domain();
        this.center = clamp(center);
    }

    /** Returns the curve that is centred on its least point. */
    static Curve atLeastPoint(Loss loss, double y) {
        return new Curve(loss, y, LeastPoint.of(loss, y).found());
    }

    /** Runs every check over a range. Only within {@code defined} is it a fault to give NaN or to throw. */
    void check(Interval range, Interval defined, boolean smoothness) {
        double low = clamp(range.lower());
        double high = clamp(range.upper());
        // If bounds keep every fit away from the center, what the loss does out there counts.
        double[] grid = Grid.over(
                center <= high || isFiniteAt(high) ? shortOfOverflow(low) : low,
                center >= low || isFiniteAt(low) ? shortOfOverflow(high) : high,
                center);
        double[] x = new double[grid.length];
        double[] values = new double[grid.length];
        double[] slopes = new double[grid.length];
        int count = 0;
        for (double point : grid) {
            x[count] = point;
            values[count] = value(point);
            slopes[count] = derivative(point);
            if (isDefined(point, values[count], slopes[count])) {
                count++;
            } else if (defined.contains(point) && Double.isFinite(point - y)) {
                throw undefinedAt(point);
            }
        }
        Samples samples = new Samples(x, values, slopes, count);
        ShapeChecks.check(this, samples);
        ClaimChecks.checkPieces(this, samples);
        ClaimChecks.checkMean(this, samples);
        if (smoothness) {
            ClaimChecks.checkSmoothness(this, samples);
        }
    }

    boolean isDefined(double x, double value, double slope) {
        return !Double.isNaN(slope) && (!Double.isNaN(value) || Math.max(Math.abs(x), Math.abs(y)) > HUGE);
    }

    /**
     * Draws an end of a range back if the loss overflows on the way there. A formula loses its digits some way before
     * that, so only the first half of the way is kept.
     */
    private double shortOfOverflow(double end) {
        if (isFiniteAt(end) || !isFiniteAt(center)) {
            return end;
        }
        double edge = Grid.firstOutside(center, end, this::isFiniteAt);
        boolean overflows = Double.isInfinite(value(edge))
                || Double.isInfinite(derivative(edge))
                || value(Math.nextAfter(edge, center)) - value(center) > STEEP_RISE;
        boolean pole = edge == domain.lower() || edge == domain.upper();
        return overflows && !pole && !throwsAt(edge) ? center / 2 + edge / 2 : end;
    }

    private boolean isFiniteAt(double x) {
        return Double.isFinite(derivative(x)) && Double.isFinite(value(x));
    }

    private boolean throwsAt(double x) {
        return undefinedAt(x).getCause() != null;
    }

    double center() {
        return center;
    }

    Loss loss() {
        return loss;
    }

    double y() {
        return y;
    }

    double value(double x) {
        return domain.contains(x) ? orNaN(() -> loss.value(x, y)) : Double.NaN;
    }

    double derivative(double x) {
        return domain.contains(x) ? orNaN(() -> loss.derivative(x, y)) : Double.NaN;
    }

    double inverse(double t) {
        return orNaN(() -> loss.inverse(t, y));
    }

    /** Returns the nearest finite point of the domain. */
    double clamp(double x) {
        double finite = Math.max(-Double.MAX_VALUE, Math.min(x, Double.MAX_VALUE));
        return Math.max(domain.lower(), Math.min(finite, domain.upper()));
    }

    /** Returns the error in f that terms which cancel out of sight may cause. */
    double valueFloor() {
        return floor(this::value);
    }

    /** Returns the error in f′ that terms which cancel out of sight may cause. */
    double slopeFloor() {
        return floor(this::derivative);
    }

    InvalidInputException fault(String what, double x, String evidence) {
        return new InvalidInputException(
                "the loss " + loss.name() + " " + what + " at x = " + x + ", y = " + y + ": " + evidence);
    }

    /** Far out on a log scale the function is tiny, while terms near 1 still round; so it is also sized nearer home. */
    private double floor(DoubleUnaryOperator function) {
        double size = 0;
        for (double x : new double[] {center, LeastPoint.startOf(this)}) {
            size = Math.max(size, finiteSize(function.applyAsDouble(clamp(x - 1))));
            size = Math.max(size, finiteSize(function.applyAsDouble(clamp(x + 1))));
        }
        return HIDDEN_ROUNDING * (size > 0 ? size : 1) + Double.MIN_NORMAL;
    }

    private static double finiteSize(double value) {
        return Double.isFinite(value) ? Math.abs(value) : 0;
    }

    InvalidInputException undefinedAt(double x) {
        try {
            String part = Double.isNaN(loss.derivative(x, y)) ? "derivative" : "value";
            loss.value(x, y);
            String advice = x == domain.lower() || x == domain.upper()
                    ? "at an end of its domain it must give its limit, which may be infinite"
                    : "if x or y is out of its range, declare its domain or its observations";
            return fault("is not defined", x, "its " + part + " is NaN; " + advice);
        } catch (RuntimeException | LinkageError e) {
            InvalidInputException fault =
                    fault("fails", x, e instanceof InvalidInputException ? "" + e.getMessage() : e.toString());
            fault.initCause(e);
            return fault;
        }
    }

    private static double orNaN(DoubleSupplier call) {
        try {
            return call.getAsDouble();
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            return Double.NaN;
        }
    }

    /** The first {@code count} entries hold rising x, with f and f′ there. */
    @SuppressWarnings("ArrayRecordComponent") // a private bundle that is never compared
    record Samples(double[] x, double[] values, double[] slopes, int count) {}
}
