package org.asra.plot;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * What a picture's axes stand for.
 *
 * @param x the name of the x column
 * @param y the name of the y column
 * @param dateUnit present if x is a date, which counts this unit since 1970-01-01T00:00Z
 * @param levels the texts for which x is 1, 2, ...; empty unless x is text
 * @param negated whether the problem has the negative of x, as it does of one of several that falls
 */
public record Labels(String x, String y, Optional<Duration> dateUnit, List<String> levels, boolean negated) {
    private static final int MOST_DIGITS = 8;

    /** Returns the labels of two columns of numbers. */
    public static Labels of(String x, String y) {
        return new Labels(x, y, Optional.empty(), List.of(), false);
    }

    /** Returns these labels for an x that is a date. */
    public Labels withDates(Duration unit) {
        return new Labels(x, y, Optional.of(unit), levels, negated);
    }

    /** Returns these labels for an x that is one of some texts. */
    public Labels withLevels(List<String> texts) {
        return new Labels(x, y, dateUnit, texts, negated);
    }

    /** Returns these labels for an x that the problem has negated, or not. */
    public Labels withNegated(boolean reversed) {
        return new Labels(x, y, dateUnit, levels, reversed);
    }

    /** Returns one x in full, for a tick that stands at a value of the data. */
    String text(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "inf" : "-inf";
        }
        if (value == (int) value && value >= 1 && value <= levels.size()) {
            return levels.get((int) value - 1);
        }
        return dateUnit.map(unit -> Instant.ofEpochMilli(Math.round(value * unit.toMillis()))
                        .toString()
                        .replaceAll("(T00:00)?(:00)?Z", "")
                        .replace('T', ' '))
                .orElseGet(() -> Lettering.number(value, MOST_DIGITS));
    }
}
