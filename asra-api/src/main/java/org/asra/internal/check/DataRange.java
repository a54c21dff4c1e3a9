package org.asra.internal.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.asra.Interval;
import org.asra.Loss;
import org.asra.Problem;
import org.asra.Values;

/**
 * What a problem asks of one of its losses.
 *
 * @param x where the data and the bounds can put a fit
 * @param y the range of the observations that have this loss
 */
record DataRange(Loss loss, Interval x, Interval y) {
    private static final int MOST_LOSSES = 64;
    private static final int INNER_SAMPLES = 3;

    /** O(1) when all nodes share a loss and have weight, else O(n). */
    static List<DataRange> of(Problem problem) {
        List<Loss> losses = problem.losses();
        double[] least = new double[losses.size()];
        double[] greatest = new double[losses.size()];
        findObservedRanges(problem, least, greatest);
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int index = 0; index < losses.size(); index++) {
            low = Math.min(low, least[index]);
            high = Math.max(high, greatest[index]);
        }
        // A bound beyond the data pushes a fit out to it, and bounds on every node hold all fits in.
        low = Math.max(Math.min(low, problem.upper().min()), problem.lower().min());
        high = Math.min(Math.max(high, problem.lower().max()), problem.upper().max());
        List<DataRange> ranges = new ArrayList<>();
        for (int index : chosen(losses)) {
            if (least[index] <= greatest[index] && low <= high) {
                ranges.add(new DataRange(
                        losses.get(index), new Interval(low, high), new Interval(least[index], greatest[index])));
            }
        }
        return ranges;
    }

    /** Returns a range at most a few times as wide, which problems with similar data share. */
    DataRange roundedOutwards() {
        return new DataRange(loss, roundedOutwards(x), roundedOutwards(y));
    }

    /** Checks the ends of y, and a few of the problem's own y: a loss need make no sense between its labels. */
    void check(Problem problem, boolean smoothness) {
        Interval allowed = loss.observations();
        Set<Double> observations = new TreeSet<>();
        observations.add(Math.max(y.lower(), allowed.lower()));
        observations.add(Math.min(y.upper(), allowed.upper()));
        for (int sample = 0; sample < INNER_SAMPLES; sample++) {
            int node = (int) ((long) problem.size() * sample / INNER_SAMPLES);
            if (problem.isObserved(node) && problem.loss(node).equals(loss)) {
                observations.add(problem.y().get(node));
            }
        }
        for (double observation : observations) {
            Curve curve = new Curve(loss, observation);
            curve.check(x, x, smoothness);
            Interval beyond = Grid.reach(curve, x);
            if (!beyond.equals(x)) {
                curve.check(beyond, x, smoothness);
            }
        }
    }

    private static void findObservedRanges(Problem problem, double[] least, double[] greatest) {
        Values y = problem.y();
        if (least.length == 1 && problem.weights().min() > 0) {
            least[0] = y.min();
            greatest[0] = y.max();
            return;
        }
        for (int index = 0; index < least.length; index++) {
            least[index] = Double.POSITIVE_INFINITY;
            greatest[index] = Double.NEGATIVE_INFINITY;
        }
        for (int node = 0; node < problem.size(); node++) {
            if (problem.isObserved(node)) {
                int index = problem.lossIndex(node);
                least[index] = Math.min(least[index], y.get(node));
                greatest[index] = Math.max(greatest[index], y.get(node));
            }
        }
    }

    /** Of too many losses, the first of each class and name go ahead of the rest. */
    private static int[] chosen(List<Loss> losses) {
        if (losses.size() == 1) {
            return new int[] {0};
        }
        Set<List<Object>> kinds = new HashSet<>();
        boolean[] repeats = new boolean[losses.size()];
        for (int index = 0; index < repeats.length; index++) {
            Loss loss = losses.get(index);
            repeats[index] = !kinds.add(List.of(loss.getClass(), loss.name()));
        }
        return IntStream.range(0, losses.size())
                .boxed()
                .sorted(Comparator.comparing(index -> repeats[index]))
                .limit(MOST_LOSSES)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Moves each end out to a multiple of a power of two near the width; an end never crosses zero. */
    private static Interval roundedOutwards(Interval range) {
        double step = Math.scalb(1.0, Math.getExponent(range.upper() - range.lower()));
        double lower = Math.floor(range.lower() / step) * step;
        double upper = Math.ceil(range.upper() / step) * step;
        return Double.isFinite(upper - lower) && lower <= range.lower() && upper >= range.upper()
                ? new Interval(lower, upper)
                : range;
    }
}
