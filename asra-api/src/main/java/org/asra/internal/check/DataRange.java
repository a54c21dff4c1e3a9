package org.asra.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.asra.Interval;
import org.asra.Loss;
import org.asra.Problem;
import org.asra.Values;
import org.jspecify.annotations.Nullable;

/**
 * What a problem asks of its losses, in the little that decides whether they must be checked again.
 *
 * @param uses each loss that is to be checked
 * @param lower the least and the greatest lower bound
 * @param upper the least and the greatest upper bound
 */
record DataRange(List<Use> uses, Interval lower, Interval upper) {
    /** The rest are checked around their fits alone, by {@link FitCheck}. */
    private static final int MOST_LOSSES = 64;

    private static final int INNER_SAMPLES = 3;

    /** A loss, and the range of the observations that have it. */
    record Use(Loss loss, Interval y) {
        /** Returns the ends of the range, which rounding may have taken past what the loss allows. */
        List<Double> ends() {
            Interval allowed = loss.observations();
            return List.of(Math.max(y.lower(), allowed.lower()), Math.min(y.upper(), allowed.upper()));
        }
    }

    /** O(1) when all nodes share a loss and have weight, else O(n). */
    static DataRange of(Problem problem) {
        List<Loss> losses = problem.losses();
        double[] least = new double[losses.size()];
        double[] greatest = new double[losses.size()];
        findObservedRanges(problem, least, greatest);
        List<Use> uses = new ArrayList<>();
        for (int index : chosen(losses, least, greatest)) {
            if (least[index] <= greatest[index]) {
                uses.add(new Use(losses.get(index), new Interval(least[index], greatest[index])));
            }
        }
        return new DataRange(
                uses,
                new Interval(problem.lower().min(), problem.lower().max()),
                new Interval(problem.upper().min(), problem.upper().max()));
    }

    /** Returns ranges at most a few times as wide, which problems with similar data share. */
    DataRange roundedOutwards() {
        List<Use> rounded = new ArrayList<>(uses.size());
        for (Use use : uses) {
            rounded.add(new Use(use.loss, roundedOutwards(use.y)));
        }
        return new DataRange(rounded, lower, upper);
    }

    /**
     * Returns what is equal just where two ranges are. A record's own equals and hashCode take tens of milliseconds to
     * link, which would be a large part of a first solve; so would those of a loss that is a record.
     */
    Key key() {
        Loss[] losses = new Loss[uses.size()];
        double[] ends = Arrays.copyOf(
                new double[] {lower.lower(), lower.upper(), upper.lower(), upper.upper()}, 4 + 2 * losses.length);
        for (int index = 0; index < losses.length; index++) {
            losses[index] = uses.get(index).loss;
            ends[4 + 2 * index] = uses.get(index).y.lower();
            ends[5 + 2 * index] = uses.get(index).y.upper();
        }
        return new Key(losses, ends);
    }

    @SuppressWarnings("ArrayRecordComponent") // compared by their contents
    record Key(Loss[] losses, double[] ends) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && Arrays.equals(ends, key.ends) && Arrays.equals(losses, key.losses);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(ends) + (losses.length == 0 ? 0 : Objects.hashCode(losses[0].name()));
        }
    }

    /** Checks the ends of y, and a few of the problem's own y: a loss need make no sense between its labels. */
    void check(Problem problem, boolean smoothness) {
        whereFitsCanLie().ifPresent(x -> {
            for (Use use : uses) {
                Set<Double> observations = new TreeSet<>(use.ends());
                for (int sample = 0; sample < INNER_SAMPLES; sample++) {
                    int node = (int) ((long) problem.size() * sample / INNER_SAMPLES);
                    if (problem.isObserved(node) && Objects.equals(problem.loss(node), use.loss)) {
                        observations.add(problem.y().get(node));
                    }
                }
                for (double y : observations) {
                    check(use.loss, y, x, smoothness);
                }
            }
        });
    }

    private static void check(Loss loss, double y, Interval x, boolean smoothness) {
        LeastPoint least = LeastPoint.of(loss, y);
        Curve curve = new Curve(loss, y, least.found());
        Interval beyond = Grid.widened(curve, least.widen(x));
        curve.check(beyond, x, smoothness);
        if (!beyond.equals(x)) {
            curve.check(x, x, smoothness);
        }
    }

    /** Fits lie between the losses' least points. A bound beyond those pushes a fit out, and bounds on all hold it in. */
    private Optional<Interval> whereFitsCanLie() {
        DoubleSummaryStatistics points = new DoubleSummaryStatistics();
        for (Use use : uses) {
            for (double y : use.ends()) {
                points.accept(LeastPoint.of(use.loss, y).found());
            }
        }
        double low = Math.max(Math.min(points.getMin(), upper.lower()), lower.lower());
        double high = Math.min(Math.max(points.getMax(), lower.upper()), upper.upper());
        return low <= high && !uses.isEmpty() ? Optional.of(new Interval(low, high)) : Optional.empty();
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

    /** Of too many losses, those with the extreme y go first, and then the first of each class and name. */
    private static int[] chosen(List<Loss> losses, double[] least, double[] greatest) {
        if (losses.size() <= MOST_LOSSES) {
            int[] all = new int[losses.size()];
            Arrays.setAll(all, index -> index);
            return all;
        }
        int lowest = 0;
        int highest = 0;
        for (int index = 0; index < losses.size(); index++) {
            lowest = least[index] < least[lowest] ? index : lowest;
            highest = greatest[index] > greatest[highest] ? index : highest;
        }
        Set<List<Object>> kinds = new HashSet<>();
        IntStream firstOfKind = IntStream.range(0, losses.size())
                .filter(index -> index == 0 || !isSameKind(losses.get(index - 1), losses.get(index)))
                .filter(index -> kinds.add(
                        List.of(losses.get(index).getClass(), losses.get(index).name())));
        Set<Integer> chosen = new LinkedHashSet<>(List.of(lowest, highest));
        firstOfKind.limit(MOST_LOSSES - 2).forEach(chosen::add);
        for (int index = 0; chosen.size() < MOST_LOSSES; index++) {
            chosen.add(index);
        }
        return chosen.stream().mapToInt(Integer::intValue).toArray();
    }

    private static boolean isSameKind(Loss one, Loss other) {
        return one.getClass() == other.getClass() && one.name().equals(other.name());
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
