package org.asra.groovy.internal;

import java.util.List;

/** The functions and constants that need no prefix in a script: some of {@link Math}'s, and those that it lacks. */
public final class Functions {
    /** Infinity, as tables and specs spell it. */
    public static final double inf = Double.POSITIVE_INFINITY;

    static final List<String> FROM_MATH =
            List.of(("abs max min signum copySign floor ceil rint sqrt cbrt hypot pow exp expm1 log log10 log1p"
                            + " sin cos tan asin acos atan atan2 sinh cosh tanh PI E")
                    .split(" "));

    static final List<String> OWN = List.of("inf", "sign", "log2", "asinh", "acosh", "atanh");

    static final List<String> CONSTANTS = List.of("inf", "PI", "E");

    private static final double LOG_2 = Math.log(2);
    /** From here on x² + 1 rounds to x², and squaring may overflow. */
    private static final double LARGE = 0x1p28;

    private Functions() {}

    public static double sign(double x) {
        return Math.signum(x);
    }

    public static double log2(double x) {
        return Math.log(x) / LOG_2;
    }

    public static double asinh(double x) {
        double a = Math.abs(x);
        return Math.copySign(a > LARGE ? Math.log(a) + LOG_2 : Math.log1p(a + a * a / (1 + Math.sqrt(1 + a * a))), x);
    }

    public static double acosh(double x) {
        double t = x - 1;
        return x > LARGE ? Math.log(x) + LOG_2 : Math.log1p(t + Math.sqrt(t) * Math.sqrt(t + 2));
    }

    public static double atanh(double x) {
        return (Math.log1p(x) - Math.log1p(-x)) / 2;
    }
}
