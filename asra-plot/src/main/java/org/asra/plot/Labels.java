package org.asra.plot;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * What a picture's axes stand for.
 *
 * @param x the name of the x column
 * @param y the name of the y column
 * @param dateUnit present if x is a date, which counts this unit since 1970-01-01T00:00Z
 * @param levels the texts for which x is 1, 2, ...; empty unless x is text
 */
public record Labels(String x, String y, Optional<Duration> dateUnit, List<String> levels) {
    /** Returns the labels of two columns of numbers. */
    public static Labels of(String x, String y) {
        return new Labels(x, y, Optional.empty(), List.of());
    }

    /** Returns these labels for an x that is a date. */
    public Labels withDates(Duration unit) {
        return new Labels(x, y, Optional.of(unit), levels);
    }

    /** Returns these labels for an x that is one of some texts. */
    public Labels withLevels(List<String> texts) {
        return new Labels(x, y, dateUnit, texts);
    }
}
