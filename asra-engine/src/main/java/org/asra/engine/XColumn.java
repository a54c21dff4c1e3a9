package org.asra.engine;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.asra.InvalidInputException;

/**
 * A column that a {@link ModelFile} predicts from.
 *
 * @param name its name
 * @param dates whether its x counts days since 1970-01-01 UTC, as {@link java.time.LocalDate#toEpochDay} does
 * @param levels the texts for which x is 1, 2, ...; none unless it held text
 */
public record XColumn(String name, boolean dates, List<String> levels) {
    /** Refuses a level that comes twice, with an {@link InvalidInputException}. */
    public XColumn {
        Objects.requireNonNull(name);
        levels = List.copyOf(levels);
        if (Set.copyOf(levels).size() < levels.size()) {
            throw new InvalidInputException("a model's levels must be distinct");
        }
    }

    /** Returns a column of plain numbers. */
    public static XColumn of(String name) {
        return new XColumn(name, false, List.of());
    }
}
