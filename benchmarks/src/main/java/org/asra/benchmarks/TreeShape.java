package org.asra.benchmarks;

import java.util.Locale;
import java.util.SplittableRandom;

/** The trees that are measured, each by the parent of node i. */
enum TreeShape {
    CHAIN,
    BINARY,
    RANDOM,
    STAR,
    CATERPILLAR,
    DEEP;

    private static final int DEEP_REACH = 10;

    int[] parents(int size) {
        SplittableRandom random = new SplittableRandom(1);
        int[] parents = new int[size];
        parents[0] = -1;
        for (int i = 1; i < size; i++) {
            parents[i] = switch (this) {
                case CHAIN -> i - 1;
                case BINARY -> (i - 1) / 2;
                case RANDOM -> random.nextInt(i);
                case STAR -> 0;
                case CATERPILLAR -> (i - 1) / 2 * 2;
                case DEEP -> i - 1 - random.nextInt(Math.min(i, DEEP_REACH));
            };
        }
        return parents;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
