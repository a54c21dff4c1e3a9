package org.asra.engine.internal.segment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.asra.Problem;
import org.asra.engine.Engine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plants changes in 200 rows, in units of the noise's σ, and counts how often plain {@code segments} finds them. */
class DefaultPenaltyTest {
    private static final Engine ENGINE = Engine.create();
    private static final int ROWS = 200;
    private static final int RUNS = Integer.getInteger("segments.runs", 600);
    private static final int TRIALS = 50;

    @ParameterizedTest
    @CsvSource({
        "quadratic, normal, 1",
        "quadratic, normal, 1e-200",
        "quadratic, normal, 1e200",
        "quadratic, rounded, 1.5",
        "quadratic, rounded, 0.4",
        "absolute, outliers, 1000",
        "poisson, counts, 5",
        "poisson, counts, 60",
        "binomial, rates, 0.2"
    })
    void findsWhatWasPlantedAndNothingElse(String loss, String noise, double scale) {
        SplittableRandom random = new SplittableRandom(14);
        int[] right = new int[3];
        for (int run = 0; run < RUNS; run++) {
            right[0] += cuts(loss, noise, scale, random, row -> 0).length == 0 ? 1 : 0;
            right[1] += cuts(loss, noise, scale, random, row -> row < 100 ? 0 : 2).length == 1 ? 1 : 0;
            int[] cuts = cuts(loss, noise, scale, random, row -> row < 70 ? 0 : row < 140 ? 5 : 10);
            right[2] += cuts.length == 2 && Math.abs(cuts[0] - 70) <= 2 && Math.abs(cuts[1] - 140) <= 2 ? 1 : 0;
        }

        assertTrue(Arrays.stream(right).allMatch(count -> count >= 0.95 * RUNS), Arrays.toString(right));
    }

    @Test
    void findsEveryStepOfNoiselessData() {
        double[] y = IntStream.range(0, 30)
                .mapToDouble(row -> row < 10 ? 0.1 : row < 20 ? 0.3 : 1000)
                .toArray();
        for (String loss : List.of("quadratic", "absolute")) {
            assertEquals("[10, 20]", Arrays.toString(cuts(Problem.chain(y, ENGINE.loss(loss)))));
        }
    }

    @Test
    void isNotMisledByTiedRowsInSortedOrder() {
        SplittableRandom random = new SplittableRandom(3);
        double[] x =
                IntStream.range(0, ROWS).map(row -> row / 20).asDoubleStream().toArray();
        double[] y = IntStream.range(0, ROWS)
                .mapToDouble(row -> random.nextGaussian())
                .toArray();
        IntStream.range(0, 10).forEach(tie -> Arrays.sort(y, 20 * tie, 20 * tie + 20));
        assertEquals(0, cuts(Problem.chain(x, y, ENGINE.loss("quadratic"))).length);
    }

    private static int[] cuts(
            String loss, String noise, double scale, SplittableRandom random, IntToDoubleFunction level) {
        double[] y = IntStream.range(0, ROWS)
                .mapToDouble(row -> draw(noise, scale, level.applyAsDouble(row), random))
                .toArray();
        double[] weights = new double[ROWS];
        Arrays.fill(weights, noise.equals("rates") ? TRIALS : 1);
        return cuts(Problem.chain(y, ENGINE.loss(loss)).weights(weights));
    }

    private static int[] cuts(Problem.Builder problem) {
        List<?> cuts = (List<?>) ENGINE.order("segments")
                .choose(problem.build(), ENGINE::solve)
                .chosen()
                .get("cuts");
        return cuts.stream()
                .mapToInt(cut -> (int) Double.parseDouble(cut.toString()))
                .toArray();
    }

    private static double draw(String noise, double scale, double level, SplittableRandom random) {
        return switch (noise) {
            case "normal" -> scale * (level + random.nextGaussian());
            case "rounded" -> Math.rint(scale * (level + random.nextGaussian()));
            case "outliers" ->
                scale * (level + (random.nextInt(50) == 0 ? random.nextDouble(-20, 20) : random.nextGaussian()));
            case "counts" -> {
                int count = 0;
                for (double time = random.nextExponential();
                        time < scale + level * Math.sqrt(scale);
                        time += random.nextExponential()) {
                    count++;
                }
                yield count;
            }
            default -> {
                double rate = scale + level * Math.sqrt(scale * (1 - scale) / TRIALS);
                yield random.doubles(TRIALS).filter(draw -> draw < rate).count() / (double) TRIALS;
            }
        };
    }
}
