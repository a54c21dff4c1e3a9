package org.asra.groovy.internal;

import java.util.concurrent.CancellationException;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.codehaus.groovy.runtime.ScriptBytecodeAdapter;
import org.jspecify.annotations.Nullable;

/** What {@link NumericalSyntax} makes a script's operators call. Operands that are not numbers keep Groovy's rules. */
public final class Arithmetic {
    /** Past this, repeated multiplication loses more than a few ulps to {@link Math#pow}. */
    static final int LARGEST_MULTIPLIED_POWER = 8;

    static final String NOT_A_POWER = "^ is exclusive or in Groovy; write ** for a power, as in (x - y)**2";

    private Arithmetic() {}

    /** Returns a divisor as a double, which makes the division one of doubles. */
    public static double divisor(double value) {
        return value;
    }

    public static @Nullable Object divisor(@Nullable Object value) {
        return value instanceof Number number ? (Object) number.doubleValue() : value;
    }

    public static double power(double base, double exponent) {
        int whole = (int) exponent;
        return whole == exponent && whole >= 1 && whole <= LARGEST_MULTIPLIED_POWER
                ? multiplied(base, whole)
                : Math.pow(base, exponent);
    }

    public static @Nullable Object power(@Nullable Object base, @Nullable Object exponent) {
        return base instanceof Number b && exponent instanceof Number e
                ? (Object) power(b.doubleValue(), e.doubleValue())
                : InvokerHelper.invokeMethod(base, "power", new Object[] {exponent});
    }

    /** Returns a power from 1 to 8. For a literal exponent the JIT keeps one arm of the switch. */
    public static double multiplied(double base, int exponent) {
        double square = base * base;
        double fourth = square * square;
        return switch (exponent) {
            case 1 -> base;
            case 2 -> square;
            case 3 -> square * base;
            case 4 -> fourth;
            case 5 -> fourth * base;
            case 6 -> fourth * square;
            case 7 -> fourth * square * base;
            default -> fourth * fourth;
        };
    }

    /** Passes on an operand of {@code ^}, unless it is a double. */
    public static <T> @Nullable T bits(@Nullable T operand) {
        if (operand instanceof Double) {
            throw new IllegalArgumentException(NOT_A_POWER);
        }
        return operand;
    }

    // Groovy sorts doubles where it should compare them: -0.0 < 0 and NaN > 1 would both be true.

    public static boolean less(@Nullable Object a, @Nullable Object b) {
        return (hasDouble(a, b) && a instanceof Number x && b instanceof Number y)
                ? x.doubleValue() < y.doubleValue()
                : ScriptBytecodeAdapter.compareLessThan(a, b);
    }

    public static boolean atMost(@Nullable Object a, @Nullable Object b) {
        return (hasDouble(a, b) && a instanceof Number x && b instanceof Number y)
                ? x.doubleValue() <= y.doubleValue()
                : ScriptBytecodeAdapter.compareLessThanEqual(a, b);
    }

    public static boolean equal(@Nullable Object a, @Nullable Object b) {
        return (hasDouble(a, b) && a instanceof Number x && b instanceof Number y)
                ? x.doubleValue() == y.doubleValue()
                : ScriptBytecodeAdapter.compareEqual(a, b);
    }

    public static boolean greater(@Nullable Object a, @Nullable Object b) {
        return less(b, a);
    }

    public static boolean atLeast(@Nullable Object a, @Nullable Object b) {
        return atMost(b, a);
    }

    public static boolean unequal(@Nullable Object a, @Nullable Object b) {
        return !equal(a, b);
    }

    private static boolean hasDouble(@Nullable Object a, @Nullable Object b) {
        return a instanceof Double || b instanceof Double;
    }

    /** Ends a script whose thread has been interrupted. The flag stays set, so a catch block only delays the end. */
    public static void stopIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("cancelled");
        }
    }
}
