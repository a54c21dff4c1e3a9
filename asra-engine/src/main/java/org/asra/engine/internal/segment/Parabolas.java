package org.asra.engine.internal.segment;

import java.util.Arrays;
import org.asra.Interval;

/**
 * The {@link Envelope} of the commonest case, in flat arrays: a quadratic loss, with no bound, direction or least size. Any
 * block may then take its mean, so a candidate's least cost is at its vertex.
 */
final class Parabolas {
    // The fields of a candidate, whose cost at x is COST + WEIGHT (x − MEAN)² from LOWER to UPPER.
    private static final int LOWER = 0;
    private static final int UPPER = 1;
    private static final int WEIGHT = 2;
    private static final int MEAN = 3;
    private static final int COST = 4;
    private static final int FIELDS = 5;

    private final Interval range;
    private double[] fields = {};
    private double[] nextFields = {};
    private Prefix[] prefixes = {};
    private Prefix[] nextPrefixes = {};
    private int size;

    Parabolas(Interval range) {
        this.range = range;
    }

    int size() {
        return size;
    }

    /** Gives an empty block after a prefix the levels at which no other candidate costs less than {@code base}. */
    void admit(Prefix rival, double base) {
        if (nextPrefixes.length <= 2 * size) {
            nextPrefixes = Arrays.copyOf(nextPrefixes, 4 * size + 1);
            nextFields = new double[FIELDS * nextPrefixes.length];
        }
        double[] from = fields;
        double[] to = nextFields;
        Prefix[] before = prefixes;
        Prefix[] after = nextPrefixes;
        double ifFewer = Prefix.ceiling(true, base);
        double otherwise = Prefix.ceiling(false, base);
        double covered = range.lower();
        int count = 0;
        for (int index = 0, at = 0; index < size; index++, at += FIELDS) {
            double lower = from[at + LOWER];
            double upper = from[at + UPPER];
            double weight = from[at + WEIGHT];
            double mean = from[at + MEAN];
            double cost = from[at + COST];
            double below = mean - lower;
            double above = upper - mean;
            double room = otherwise - cost;
            if (weight * below * below > room || weight * above * above > room) {
                room = before[index].blocks < rival.blocks ? ifFewer - cost : room;
                double reach = Math.sqrt(room / weight);
                lower = reach < below ? mean - reach : lower;
                upper = reach < above ? mean + reach : upper;
                if (room < 0 || lower > upper) {
                    continue;
                }
            }
            if (covered < lower) {
                set(to, count, covered, lower, 0, 0, base);
                after[count++] = rival;
            }
            set(to, count, lower, upper, weight, mean, cost);
            after[count++] = before[index];
            covered = upper;
        }
        if (covered < range.upper() || count == 0) {
            set(to, count, covered, range.upper(), 0, 0, base);
            after[count++] = rival;
        }
        fields = to;
        nextFields = from;
        prefixes = after;
        nextPrefixes = before;
        size = count;
    }

    /** Adds an atom that costs weight · (x − y)², and returns the best segmentation of the atoms so far, which are {@code end}. */
    Prefix extend(double weight, double y, int end) {
        double[] all = fields;
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        double second = Double.POSITIVE_INFINITY;
        for (int index = 0, at = 0; index < size; index++, at += FIELDS) {
            double held = all[at + WEIGHT];
            double share = weight / (held + weight);
            double gap = y - all[at + MEAN];
            double cost = all[at + COST] + held * share * gap * gap;
            all[at + WEIGHT] = held + weight;
            all[at + MEAN] += gap * share;
            all[at + COST] = cost;
            if (cost < least) {
                second = least;
                least = cost;
                best = index;
            } else if (cost < second) {
                second = cost;
            }
        }
        for (int index = 0; second <= least + Prefix.slack(least) && index < size; index++) {
            if (Prefix.isBetter(all[FIELDS * index + COST], prefixes[index], least, prefixes[best])) {
                best = index;
            }
        }
        return new Prefix(end, all[FIELDS * best + COST], all[FIELDS * best + MEAN], prefixes[best]);
    }

    private static void set(double[] to, int index, double lower, double upper, double weight, double mean, double cost) {
        int at = FIELDS * index;
        to[at + LOWER] = lower;
        to[at + UPPER] = upper;
        to[at + WEIGHT] = weight;
        to[at + MEAN] = mean;
        to[at + COST] = cost;
    }
}
