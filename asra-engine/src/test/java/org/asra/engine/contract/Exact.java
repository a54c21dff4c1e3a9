package org.asra.engine.contract;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** The losses of the tests in high precision, from their definitions. Each is a list of terms, which may cancel. */
final class Exact {
    private static final MathContext DIGITS = new MathContext(40);
    private static final BigDecimal TWO = BigDecimal.valueOf(2);

    private Exact() {}

    static List<BigDecimal> terms(String loss, double fit, double observed) {
        BigDecimal x = new BigDecimal(fit);
        BigDecimal y = new BigDecimal(observed);
        BigDecimal r = x.subtract(y, DIGITS);
        return switch (loss) {
            case "quadratic" -> List.of(times(0.5, r.pow(2)));
            case "quartic" -> quartic(1, 0.25, r);
            case "quartic(a=0.5, b=2)" -> quartic(0.5, 2, r);
            case "quartic(a=0)" -> quartic(0, 0.25, r);
            case "huber(delta=0.5)" -> huber(0.5, 0, r);
            case "huber(delta=0.5, ridge=0.25)" -> huber(0.5, 0.25, r);
            case "huber(delta=2, ridge=0.25)" -> huber(2, 0.25, r);
            case "huber-smoothed(delta=1.5)" -> {
                BigDecimal root = r.pow(2).add(new BigDecimal(2.25), DIGITS).sqrt(DIGITS);
                yield List.of(times(1.5, r.pow(2)).divide(root.add(new BigDecimal(1.5)), DIGITS));
            }
            case "absolute" -> List.of(r.abs());
            case "quantile(tau=0.25)" -> List.of(times(r.signum() < 0 ? 0.25 : 0.75, r.abs()));
            case "quantile(tau=0.9)" -> List.of(times(r.signum() < 0 ? 0.9 : 1 - 0.9, r.abs()));
            case "expectile(tau=0.25)" -> List.of(times(r.signum() < 0 ? 0.25 : 0.75, r.pow(2)));
            case "poisson" -> List.of(x, timesLog(y.negate(), x));
            case "binomial" -> List.of(timesLog(y.negate(), x), timesLog(y.subtract(ONE), ONE.subtract(x)));
            case "COUNT" -> List.of(exp(x), y.multiply(x).negate());
            case "GAMMA" -> List.of(y.multiply(exp(x.negate())), x);
            case "NEGATIVE_BINOMIAL" ->
                List.of(timesLog(y.add(TWO), TWO.add(exp(x))), y.multiply(x).negate());
            case "TWEEDIE" -> List.of(times(2, y.multiply(exp(times(-0.5, x)))), times(2, exp(times(0.5, x))));
            case "LOGIT" ->
                List.of(timesLog(ONE, ONE.add(exp(x))), y.multiply(x).negate());
            default -> throw new IllegalArgumentException(loss);
        };
    }

    static BigDecimal times(double factor, BigDecimal value) {
        return value.multiply(new BigDecimal(factor), DIGITS);
    }

    private static List<BigDecimal> quartic(double a, double b, BigDecimal r) {
        return List.of(times(a, r.pow(2)), times(b, r.pow(4)));
    }

    private static List<BigDecimal> huber(double delta, double ridge, BigDecimal r) {
        BigDecimal plain = r.abs().doubleValue() <= delta
                ? times(0.5, r.pow(2))
                : times(delta, r.abs().subtract(new BigDecimal(delta / 2)));
        return List.of(plain, times(ridge / 2, r.pow(2)));
    }

    private static BigDecimal exp(BigDecimal x) {
        return BigDecimalMath.exp(x.round(DIGITS), DIGITS);
    }

    /** 0 ln 0 is 0. Very near 1, the first two terms of the series have all the digits that are needed. */
    private static BigDecimal timesLog(BigDecimal factor, BigDecimal value) {
        if (factor.signum() == 0) {
            return ZERO;
        }
        BigDecimal excess = value.subtract(ONE, DIGITS);
        BigDecimal log = excess.abs().doubleValue() < 1e-14
                ? excess.subtract(times(0.5, excess.pow(2)), DIGITS)
                : BigDecimalMath.log(value.round(DIGITS), DIGITS);
        return factor.multiply(log, DIGITS);
    }
}
