package org.asra.tables.numbers;

import com.fasterxml.jackson.core.io.NumberOutput;

/** Writes doubles with the fewest digits that read back to the same value. */
public final class Decimals {
    private Decimals() {}

    /** Returns, say, {@code 3.0}, {@code 1.0E-7}, {@code inf} or {@code NaN}. Zero has no sign. */
    public static String text(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "inf" : "-inf";
        }
        return NumberOutput.toString(value + 0.0, true);
    }
}
