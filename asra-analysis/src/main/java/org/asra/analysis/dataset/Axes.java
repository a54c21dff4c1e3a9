package org.asra.analysis.dataset;

/**
 * What the user calls x and y.
 *
 * @param x the name of the column that orders a chain
 * @param y the name of what is fitted
 * @param dates whether x counts days since 1970-01-01
 */
public record Axes(String x, String y, boolean dates) {
    /** The axes of data that came from no file. */
    public static final Axes PLAIN = new Axes("x", "y", false);
}
