package org.asra;

import org.jspecify.annotations.Nullable;

/**
 * A closed range of doubles, whose ends may be infinite.
 *
 * @param lower the least value
 * @param upper the greatest value
 */
public record Interval(double lower, double upper) {
    /** The whole line. */
    public static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Refuses an empty range, or a NaN, with an {@link InvalidInputException}. */
    public Interval {
        if (!(lower <= upper)) {
            throw new InvalidInputException("the range from " + lower + " to " + upper + " is empty");
        }
    }

    /** Returns whether the value lies in this range; NaN never does. */
    public boolean contains(double value) {
        return lower <= value && value <= upper;
    }

    // As a record's own, which would take tens of milliseconds to link in every first solve.
    @Override
    @SuppressWarnings("exports") // a caller needs no JSpecify
    public boolean equals(@Nullable Object other) {
        return other instanceof Interval that
                && Double.compare(lower, that.lower) == 0
                && Double.compare(upper, that.upper) == 0;
    }

    @Override
    public int hashCode() {
        return 31 * Double.hashCode(lower) + Double.hashCode(upper);
    }
}
