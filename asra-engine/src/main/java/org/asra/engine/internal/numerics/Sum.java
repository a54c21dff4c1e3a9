package org.asra.engine.internal.numerics;

/** A sum that keeps what its additions round off, so that a million terms lose no digits. */
public final class Sum {
    private double sum;
    private double lost;

    /** Starts at 0. */
    public Sum() {}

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
}
