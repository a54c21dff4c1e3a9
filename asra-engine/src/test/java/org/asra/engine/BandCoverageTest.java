package org.asra.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.asra.Problem;
import org.asra.Solution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Draws data round a planted curve, and counts how often the band holds all of it. -Dband.rounds=N draws more. */
class BandCoverageTest {
    private static final Engine ENGINE = Engine.create();
    private static final double LEVEL = 0.9;
    private static final double TAU = 0.25;

    private enum Truth {
        FLAT(x -> 0.4),
        STEPPED(x -> x < 0.3 ? 0.1 : x < 0.7 ? 0.5 : 0.95),
        SMOOTH(x -> 1 / (1 + Math.exp(3 - 6 * x)));

        @SuppressWarnings("ImmutableEnumChecker") // a pure function
        private final DoubleUnaryOperator curve;

        Truth(DoubleUnaryOperator curve) {
            this.curve = curve;
        }
    }

    static Stream<Arguments> settings() {
        return Stream.of(Truth.values())
                .flatMap(truth -> Stream.of(20, 2000)
                        .flatMap(rows -> Stream.of(false, true)
                                .flatMap(ties -> Stream.of("binomial", "quantile(tau=" + TAU + ")")
                                        .map(loss -> Arguments.of(truth, rows, ties, loss)))));
    }

    @ParameterizedTest
    @MethodSource("settings")
    void holdsTheWholeCurve(Truth truth, int rows, boolean ties, String loss) {
        int rounds = Integer.getInteger("band.rounds", rows < 100 ? 200 : ties ? 40 : 10);
        Random random = new Random(List.of(truth.name(), rows, ties, loss).hashCode());
        boolean rate = loss.equals("binomial");
        Function<Solution, Band> bands = Band.at(LEVEL, rate);
        int held = 0;
        double width = 0;
        for (int round = 0; round < rounds; round++) {
            boolean rising = round % 2 == 0;
            DoubleUnaryOperator curve = x -> truth.curve.applyAsDouble(rising ? x : 1 - x);
            double[] x = random.doubles(rows)
                    .map(at -> ties ? Math.floor(4 * at) / 3 : at)
                    .toArray();
            // The noise is skewed, and its tau-quantile is 0.
            double[] y = Arrays.stream(x)
                    .map(curve)
                    .map(mean -> rate
                            ? (random.nextDouble() < mean ? 1 : 0)
                            : mean + (random.nextExponential() + Math.log(1 - TAU)) / 2)
                    .toArray();
            Band band = bands.apply(ENGINE.solve(Problem.chain(x, y, ENGINE.loss(loss))
                    .order(ENGINE.order(rising ? "isotonic" : "antitonic"))
                    .build()));
            boolean holds = Arrays.stream(x)
                    .allMatch(at ->
                            band.lower(at) <= curve.applyAsDouble(at) && curve.applyAsDouble(at) <= band.upper(at));
            held += holds ? 1 : 0;
            double middle = ties ? 1.0 / 3 : 0.5;
            width += (band.upper(middle) - band.lower(middle)) / rounds;
        }

        assertThat(held).isGreaterThanOrEqualTo((int) Math.ceil(LEVEL * rounds));
        if (rows > 100) {
            // A band that held everything would pass the test above.
            assertThat(width).isBetween(0.01, 0.5);
        }
    }
}
