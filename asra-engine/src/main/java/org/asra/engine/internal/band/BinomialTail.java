package org.asra.engine.internal.band;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;

/**
 * The upper tail of the binomial distribution, against one small risk. It remembers its quantiles, which small groups ask
 * for again and again. Safe to share between threads.
 */
public final class BinomialTail {
    /** Enough for every run of a chain with a few rows at each x, and few enough to tabulate in milliseconds. */
    private static final int MOST_TABULATED = 1 << 13;

    private record Question(double trials, double given) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Question that && trials == that.trials && given == that.given;
        }

        /** A record's own hash puts most pairs of small whole numbers in a few buckets, since their low bits are all 0. */
        @Override
        public int hashCode() {
            return Double.hashCode(trials * Math.PI + given * Math.E);
        }
    }

    private final double risk;
    private final double leastDeviance;
    private final Map<Question, Double> chances = new ConcurrentHashMap<>();
    private final Map<Question, Double> counts = new ConcurrentHashMap<>();
    private final Map<Double, double[]> tables = new ConcurrentHashMap<>();

    /** Takes a risk below 1/2. */
    public BinomialTail(double risk) {
        this.risk = risk;
        double z = NormalDistribution.of(0, 1).inverseSurvivalProbability(risk);
        leastDeviance = z * z;
    }

    /**
     * Returns false only if so many events, or more, are likelier than the risk. The tail is at least the normal tail
     * beyond the root of the deviance (Zubkov and Serov's inequality), so few runs need more than this test.
     */
    boolean mayBeRare(double events, double trials, double chance) {
        double expected = trials * chance;
        double excess = events - expected;
        // The deviance integrates a convex function, 1 / variance. Its chord gives a bound that needs no logarithm.
        double near = expected * (trials - expected);
        double far = events * (trials - events);
        if (excess <= 0 || excess * excess * trials * (near + 2 * far) < 3 * leastDeviance * near * far) {
            return false;
        }
        double others = trials - events;
        double deviance = 2 * events * Math.log1p(excess / expected)
                + (others > 0 ? 2 * others * Math.log1p(-excess / (trials - expected)) : 0);
        return deviance >= leastDeviance;
    }

    /** Returns an excess of events over their mean that is not rare in so many trials, nor in any more. */
    double safeExcess(double trials, double chance) {
        double variance = chance * (1 - chance);
        double far = Math.min(1, chance + Math.sqrt(leastDeviance * variance / trials));
        return Math.sqrt(leastDeviance * trials * Math.min(variance, far * (1 - far)));
    }

    /**
     * Returns whether a stretch falls so far short of its mean that any rare run is still rare without it. That follows from
     * the other side of the same inequality, which costs one event.
     */
    static boolean isDeadWeight(double events, double trials, double chance) {
        return events + 1 <= trials * chance;
    }

    /** Returns whether so many events, or more, are no likelier than the risk. Events need not be whole. */
    boolean isRare(double events, double trials, double chance) {
        return mayBeRare(events, trials, chance) && RegularizedBeta.value(chance, events, trials - events + 1) <= risk;
    }

    /** Returns the greater of a chance and the one-sided Clopper–Pearson lower bound. */
    double raise(double chance, double events, double trials) {
        if (!mayBeRare(events, trials, chance)) {
            return chance;
        }
        Question question = new Question(trials, events);
        Double bound = chances.get(question);
        if (bound == null && isRare(events, trials, chance)) {
            bound = BetaDistribution.of(events, trials - events + 1).inverseCumulativeProbability(risk);
            chances.put(question, bound);
        }
        return bound == null ? chance : Math.max(chance, bound);
    }

    /** Returns the greatest number of events that is not rare in 0, 1, ... trials: up to so many, unless they are too many. */
    double[] limits(double trials, double chance) {
        int last = (int) Math.min(trials, MOST_TABULATED);
        double[] known = tables.getOrDefault(chance, new double[1]);
        if (last < known.length) {
            return known;
        }
        double[] limits = Arrays.copyOf(known, last + 1);
        for (int count = known.length; count <= last; count++) {
            // One more trial adds at most one event.
            limits[count] = limits[count - 1] + (isRare(limits[count - 1] + 1, count, chance) ? 0 : 1);
        }
        tables.put(chance, limits);
        return limits;
    }

    /** Returns the lesser of a number of events and the greatest number that is not rare. */
    double limit(double events, double trials, double chance) {
        if (!mayBeRare(events, trials, chance)) {
            return events;
        }
        Question question = new Question(trials, chance);
        Double most = counts.get(question);
        if (most == null && isRare(events, trials, chance)) {
            most = mostBelow(events, trials, chance);
            counts.put(question, most);
        }
        return most == null ? events : Math.min(events, most);
    }

    /** Bisects, since the library's binomial distribution takes no more trials than an int holds. */
    private double mostBelow(double rare, double trials, double chance) {
        double low = 0;
        double high = rare;
        while (high - low > 1) {
            double middle = low + Math.floor((high - low) / 2);
            if (isRare(middle, trials, chance)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return low;
    }
}
