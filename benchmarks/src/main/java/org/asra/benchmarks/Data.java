package org.asra.benchmarks;

import java.util.Locale;
import java.util.SplittableRandom;

/** The observations that are measured: the usual noisy ramp, and patterns that make some solvers quadratic. */
enum Data {
    NOISY,
    ZIGZAG,
    RAMP,
    FALLING,
    GEOMETRIC,
    EQUAL,
    /** Noise about one level, and about levels that change by 2 so many times. */
    STEPS_0,
    STEPS_10,
    STEPS_1000;

    /** Geometric growth spans this many powers of two, which a fourth power of it survives. */
    private static final int OCTAVES = 240;

    double[] y(int size) {
        SplittableRandom random = new SplittableRandom(2);
        double[] y = new double[size];
        for (int i = 0; i < size; i++) {
            y[i] = switch (this) {
                case NOISY -> 3.0 * i / size + random.nextGaussian();
                case ZIGZAG -> i % 2 == 0 ? i : -i;
                case RAMP -> i;
                case FALLING -> -i;
                case GEOMETRIC -> Math.pow(2, (double) OCTAVES * i / size);
                case EQUAL -> 1;
                case STEPS_0 -> random.nextGaussian();
                case STEPS_10 -> 2 * (11L * i / size % 2) + random.nextGaussian();
                case STEPS_1000 -> 2 * (1001L * i / size % 2) + random.nextGaussian();
            };
        }
        return y;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
