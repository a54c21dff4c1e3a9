package org.asra.engine.internal.numerics;

import java.math.BigDecimal;

/** A sum that keeps what its additions round off, so that a million terms lose no digits. */
public sealed class Sum {
    private double sum;
    private double lost;

    /** Starts at 0. */
    public Sum() {}

    /** Returns a far slower sum that rounds only its value, for terms of so many sizes that what is lost would be rounded too. */
    public static Sum exact() {
        return new Exact();
    }

    /** Adds a term, by Knuth's TwoSum. */
    public void add(double term) {
        double next = sum + term;
        double taken = next - sum;
        lost += (sum - (next - taken)) + (term - taken);
        sum = next;
    }

    /** Returns the sum so far. */
    public double value() {
        return Double.isFinite(lost) ? sum + lost : sum;
    }

    private static final class Exact extends Sum {
        private BigDecimal finite = BigDecimal.ZERO;

        @Override
        public void add(double term) {
            if (Double.isFinite(term)) {
                finite = finite.add(new BigDecimal(term));
            } else {
                super.add(term);
            }
        }

        @Override
        public double value() {
            return super.value() + finite.doubleValue();
        }
    }
}
