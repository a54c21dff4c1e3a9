package org.asra.engine.internal.orthant;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.asra.internal.sort.RadixSort;

/**
 * Dominance maximum in any number d of dimensions, by a k-d tree that halves its points along each axis in turn. A query
 * skips a node whose box lies beyond the place, or whose greatest value is no gain, and takes one that lies wholly below
 * the place in one step. That is O(n^(1 − 1/d)) nodes at worst. Building takes O(n log n) time and O(n) space.
 */
final class KdTree implements OrthantMaximum {
    /** So few points are quicker to scan than to part. */
    private static final int LEAF = 8;

    private final double[][] x;
    private final double[] values;

    /** Each node holds a run of these. The root is node 1, and the children of k are 2k and 2k + 1. */
    private final int[] points;

    /** By axis and node: the corners of its box. */
    private final double[][] lower;

    private final double[][] upper;
    private final double[] greatest;

    KdTree(double[][] x, double[] values) {
        this.x = x;
        this.values = values;
        points = IntStream.range(0, values.length).toArray();
        int nodes = 4 * Integer.highestOneBit(values.length / LEAF + 1);
        lower = new double[x.length][nodes];
        upper = new double[x.length][nodes];
        greatest = new double[nodes];
        build(1, 0, points.length, 0);
    }

    @Override
    public double at(double[] place) {
        return search(1, 0, points.length, place, Double.NEGATIVE_INFINITY);
    }

    private void build(int node, int from, int to, int splitAxis) {
        greatest[node] = Arrays.stream(column(values, from, to)).max().orElseThrow();
        for (int axis = 0; axis < x.length; axis++) {
            double[] own = column(x[axis], from, to);
            lower[axis][node] = Arrays.stream(own).min().orElseThrow();
            upper[axis][node] = Arrays.stream(own).max().orElseThrow();
        }
        if (to - from > LEAF) {
            int[] order = RadixSort.order(column(x[splitAxis], from, to));
            if (order != null) {
                int[] run = Arrays.copyOfRange(points, from, to);
                for (int at = from; at < to; at++) {
                    points[at] = run[order[at - from]];
                }
            }
            int middle = (from + to) >>> 1;
            build(2 * node, from, middle, (splitAxis + 1) % x.length);
            build(2 * node + 1, middle, to, (splitAxis + 1) % x.length);
        }
    }

    private double search(int node, int from, int to, double[] place, double best) {
        if (greatest[node] <= best || !isAtOrBelow(lower, node, place)) {
            return best;
        }
        if (isAtOrBelow(upper, node, place)) {
            return greatest[node];
        }
        if (to - from > LEAF) {
            // Values tend to rise with x, so the upper half gives the better bound.
            int middle = (from + to) >>> 1;
            return search(2 * node, from, middle, place, search(2 * node + 1, middle, to, place, best));
        }
        double found = best;
        for (int at = from; at < to; at++) {
            if (values[points[at]] > found && isAtOrBelow(x, points[at], place)) {
                found = values[points[at]];
            }
        }
        return found;
    }

    private double[] column(double[] byPoint, int from, int to) {
        double[] column = new double[to - from];
        Arrays.setAll(column, at -> byPoint[points[from + at]]);
        return column;
    }

    private static boolean isAtOrBelow(double[][] byAxis, int index, double[] place) {
        for (int axis = 0; axis < place.length; axis++) {
            if (byAxis[axis][index] > place[axis]) {
                return false;
            }
        }
        return true;
    }
}
