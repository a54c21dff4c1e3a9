package org.asra;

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
}
