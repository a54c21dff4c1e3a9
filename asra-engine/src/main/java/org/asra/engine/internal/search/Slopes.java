package org.asra.engine.internal.search;

import org.asra.Forest;
import org.asra.Prices;
import org.asra.Values;

/** Makes the prices of an umbrella. Nodes are given by rank. */
final class Slopes {
    private Slopes() {}

    /** Returns a hard rise along every path to its tree's peak. */
    static Prices towardsPeaks(Forest forest, int[] peaks) {
        return prices(forest, peaks, new int[0]);
    }

    /** Returns a hard rise along every path to a connected region, whose ranks are in rising order. Its edges are free. */
    static Prices towardsRegion(Forest forest, int[] region) {
        return prices(forest, new int[] {region[0]}, region);
    }

    private static Prices prices(Forest forest, int[] tops, int[] region) {
        boolean[] abovePeak = new boolean[forest.nodeCount()];
        for (int top : tops) {
            for (int rank = top; rank >= 0; rank = forest.parentRank(rank)) {
                abovePeak[rank] = true;
            }
        }
        double[] lambda = new double[forest.edgeCount()];
        double[] mu = new double[forest.edgeCount()];
        for (int rank = 0; rank < abovePeak.length; rank++) {
            int edge = forest.edgeAt(rank);
            if (edge >= 0) {
                boolean rises = abovePeak[rank] == (forest.to(edge) == forest.nodeAt(rank));
                (rises ? lambda : mu)[edge] = Double.POSITIVE_INFINITY;
            }
        }
        for (int index = 1; index < region.length; index++) {
            int edge = forest.edgeAt(region[index]);
            lambda[edge] = 0;
            mu[edge] = 0;
        }
        return new Prices(Values.of(lambda), Values.of(mu));
    }
}
