package org.asra.internal.check;

import java.util.concurrent.CancellationException;
import java.util.function.DoubleSupplier;
import org.asra.Interval;
import org.asra.InvalidInputException;
import org.asra.Loss;

/** A loss at one y, as the checks probe it. A probe outside the domain, or one that throws, gives NaN. */
final class Curve {
    /** Past this size a power of x overflows, and ∞ − ∞ in f is no fault: only the objective is lost. */
    private static final double HUGE = 0x1p200;
    /** The share of a function's size one unit from y that rounding may cost it, as in sqrt(1 + r²) − 1. */
    private static final double HIDDEN_ROUNDING = 0x1p-30;

    private final Loss loss;
    private final double y;
    private final Interval domain;

    Curve(Loss loss, double y) {
        this.loss = loss;
        this.y = y;
        this.domain = loss.domain();
    }

    /** Runs every check over a range. Only within {@code defined} is it a fault to give NaN or to throw. */
    void check(Interval range, Interval defined, boolean smoothness) {
        double[] grid = Grid.over(clamp(range.lower()), clamp(range.upper()), y);
        double[] x = new double[grid.length];
        double[] values = new double[grid.length];
        double[] slopes = new double[grid.length];
        int count = 0;
        for (double point : grid) {
            x[count] = point;
            values[count] = value(point);
            slopes[count] = derivative(point);
            boolean overflows = Math.max(Math.abs(point), Math.abs(y)) > HUGE;
            if (!Double.isNaN(slopes[count]) && (overflows || !Double.isNaN(values[count]))) {
                count++;
            } else if (defined.contains(point) && Double.isFinite(point - y)) {
                throw undefinedAt(point);
            }
        }
        Samples samples = new Samples(x, values, slopes, count);
        ShapeChecks.check(this, samples);
        ClaimChecks.checkPieces(this, samples);
        if (smoothness) {
            ClaimChecks.checkSmoothness(this, samples);
        }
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
        return floor(value(clamp(y - 1)), value(clamp(y + 1)));
    }

    /** Returns the error in f′ that terms which cancel out of sight may cause. */
    double slopeFloor() {
        return floor(derivative(clamp(y - 1)), derivative(clamp(y + 1)));
    }

    InvalidInputException fault(String what, double x, String evidence) {
        return new InvalidInputException(
                "the loss " + loss.name() + " " + what + " at x = " + x + ", y = " + y + ": " + evidence);
    }

    private static double floor(double left, double right) {
        double size = Math.max(finiteSize(left), finiteSize(right));
        return HIDDEN_ROUNDING * (size > 0 ? size : 1) + Double.MIN_NORMAL;
    }

    private static double finiteSize(double value) {
        return Double.isFinite(value) ? Math.abs(value) : 0;
    }

    private InvalidInputException undefinedAt(double x) {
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
