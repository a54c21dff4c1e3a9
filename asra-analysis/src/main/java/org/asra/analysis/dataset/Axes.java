package org.asra.analysis.dataset;

import java.util.List;
import java.util.stream.IntStream;
import org.asra.InvalidInputException;
import org.asra.tables.io.Text;
import org.asra.tables.numbers.Dates;
import org.asra.tables.numbers.Decimals;

/**
 * What the user calls x and y.
 *
 * @param x the name of the column that orders a chain
 * @param y the name of what is fitted
 * @param dates whether x counts days since 1970-01-01
 * @param levels the texts for which x is 1, 2, ...; empty unless x is text
 */
public record Axes(String x, String y, boolean dates, List<String> levels) {
    /** The axes of data that came from no file. */
    public static final Axes PLAIN = new Axes("x", "y", false);

    /** Makes axes whose x is not text. */
    public Axes(String x, String y, boolean dates) {
        this(x, y, dates, List.of());
    }

    /** Returns whether the user writes x as a number. */
    public boolean isNumeric() {
        return !dates && levels.isEmpty();
    }

    /** Returns an x as the user would write it. */
    public String text(double place) {
        if (place == (int) place && place >= 1 && place <= levels.size()) {
            return levels.get((int) place - 1);
        }
        return dates && Double.isFinite(place) ? Dates.text(place) : Decimals.text(place);
    }

    /** Returns the x of a level. Letter case counts only where it tells two levels apart. */
    public double level(String text) {
        int[] alike = IntStream.range(0, levels.size())
                .filter(index -> levels.get(index).equalsIgnoreCase(text))
                .toArray();
        int index = alike.length == 1 ? alike[0] : levels.indexOf(text);
        if (index < 0) {
            throw new InvalidInputException(Text.quote(text) + " is not among the levels " + Text.list(levels));
        }
        return index + 1;
    }
}
