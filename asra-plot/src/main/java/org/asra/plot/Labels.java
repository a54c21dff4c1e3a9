package org.asra.plot;

import java.time.Instant;
import java.util.List;

/**
 * What a picture's axes stand for.
 *
 * @param x the name of the x column
 * @param y the name of the y column
 * @param dates whether x counts days since 1970-01-01 UTC
 * @param levels the texts for which x is 1, 2, ...; empty unless x is text
 * @param negated whether the problem has the negative of x, as it does of one of several that falls
 */
public record Labels(String x, String y, boolean dates, List<String> levels, boolean negated) {
    private static final int MOST_DIGITS = 8;

    /** Returns one x in full, for a tick that stands at a value of the data. */
    String text(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "inf" : "-inf";
        }
        if (value == (int) value && value >= 1 && value <= levels.size()) {
            return levels.get((int) value - 1);
        }
        return dates
                ? Instant.ofEpochMilli(Math.round(value * Ticks.MILLIS_A_DAY))
                        .toString()
                        .replaceAll("(T00:00)?(:00)?Z", "")
                        .replace('T', ' ')
                : Lettering.number(value, MOST_DIGITS);
    }
}
