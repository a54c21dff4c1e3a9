package org.asra.analysis.dataset;

import java.util.List;
import java.util.stream.IntStream;
import org.asra.Values;

/**
 * What the user calls x and y. The methods that speak of one x mean the first, which is a chain's only one.
 *
 * @param predictors each x; at least one
 * @param y the name of what is fitted
 */
public record Axes(List<Axis> predictors, String y) {
    /** The axes of data that came from no file. */
    public static final Axes PLAIN = new Axes("x", "y", false);

    /** Makes the axes of one x that is not text. */
    public Axes(String x, String y, boolean dates) {
        this(x, y, dates, List.of());
    }

    /** Makes the axes of one x. */
    public Axes(String x, String y, boolean dates, List<String> levels) {
        this(List.of(new Axis(x, dates, levels, false)), y);
    }

    public boolean hasSeveralX() {
        return predictors.size() > 1;
    }

    /** Turns every x from the user's values into those of a problem, or back. */
    public List<Values> oriented(List<Values> x) {
        return IntStream.range(0, x.size())
                .mapToObj(axis -> predictors.get(axis).oriented(x.get(axis)))
                .toList();
    }

    public Axis first() {
        return predictors.get(0);
    }

    public String x() {
        return first().name();
    }

    public boolean dates() {
        return first().dates();
    }

    public List<String> levels() {
        return first().levels();
    }

    public boolean isNumeric() {
        return first().isNumeric();
    }

    public String text(double place) {
        return first().text(place);
    }
}
