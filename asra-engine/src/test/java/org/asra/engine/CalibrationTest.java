package org.asra.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.engine.Model.Between;
import org.asra.engine.Model.Block;
import org.asra.engine.Model.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Scores, classifiers and inverses. */
class CalibrationTest {
    private static final Engine ENGINE = Engine.create();
    private static final double INF = Double.POSITIVE_INFINITY;
    private static final double[] OUTCOMES = {0, 1, 0, 1};
    private static final Model RAMP = Model.of(List.of(new Block(0, 0.2, 0.1, 0), new Block(0.6, 1, 0.8, 0.8)));
    private static final Classifier CLASSES = new Classifier(new TreeMap<>(Map.of("a", RAMP, "b", RAMP, "c", RAMP)));

    @Test
    void splitsBriersScore() {
        // The fit is 0, 1/2, 1/2, 1, which scores 1/8.
        Solution fit = solve(new double[] {0.1, 0.4, 0.6, 0.8}, OUTCOMES, "quadratic");
        Scores brier = Scores.ofSquaredError(fit);

        assertThat(brier.rows()).isEqualTo(4);
        assertThat(figures(brier)).containsExactly(new double[] {0.1925, 0.0675, 0.125, 0.25}, within(1e-15));
        assertThat(figures(Scores.of(ENGINE, fit)))
                .containsExactly(new double[] {0.09625, 0.03375, 0.0625, 0.125}, within(1e-15));
    }

    @Test
    void splitsAnyLossAndKeepsAnInfiniteScore() {
        Scores log = Scores.of(ENGINE, solve(new double[] {0.1, 0.4, 1, 1}, OUTCOMES, "binomial"));
        double fitted = (2 * Math.log(1.5) + Math.log(3)) / 4;
        assertThat(List.of(log.score(), log.miscalibration())).containsOnly(INF);
        assertThat(log.uncertainty()).isCloseTo(Math.log(2), within(1e-15));
        assertThat(log.discrimination()).isCloseTo(Math.log(2) - fitted, within(1e-15));

        Scores median = Scores.of(ENGINE, solve(new double[] {1, 2, 3}, new double[] {2, 9, 5}, "absolute"));
        assertThat(figures(median)).containsExactly(new double[] {10 / 3.0, 2, 1, 7 / 3.0}, within(1e-15));

        Solution outside = solve(new double[] {0.1, 0.4, 0.6, 80}, OUTCOMES, "binomial");
        assertThatThrownBy(() -> Scores.of(ENGINE, outside)).hasMessageContaining("from 0.0 to 1.0, not 80");
    }

    @Test
    void aClassifiersPredictionsSumToOne() {
        assertThat(CLASSES.predict(0.3, 0.5, 0.1)).containsExactly(new double[] {0.25, 0.75, 0}, within(1e-15));
        assertThat(CLASSES.predict(0, 0.1, 0.2)).containsOnly(1.0 / 3);
        assertThat(CLASSES.predict(0.9, Double.NaN, 0)).containsOnly(Double.NaN);
        assertThatThrownBy(() -> CLASSES.predict(0.5)).hasMessageContaining("[a, b, c]");
    }

    @Test
    void classesAndBandsAreKeptInVersionTwo() {
        Solution fit = solve(new double[] {-INF, 0.4, 0.6, 0.8}, OUTCOMES, "binomial");
        Model banded = Model.of(fit).withBand(Band.of(fit, 0.5));
        ModelFile classes =
                ModelFile.ofClasses("site", Map.of("north", new Classifier(Map.of("a", banded, "b", RAMP))));

        for (ModelFile file : List.of(classes, ModelFile.of(RAMP.withBand(Band.of(fit, 0.5))))) {
            assertThat(file.toJson()).contains("\"version\": 2");
            assertThat(ModelFile.parse(file.toJson(), "it")).isEqualTo(file).hasSameHashCodeAs(file);
        }
        assertThat(banded).isNotEqualTo(Model.of(fit));
        assertThatThrownBy(classes::model).hasMessageContaining("classes");
        assertThatThrownBy(
                        () -> ModelFile.parse(classes.toJson().replace("\"rising\": true", "\"rising\": false"), "it"))
                .hasMessageContaining("damaged")
                .hasMessageContaining("out of order");
    }

    @ParameterizedTest
    @EnumSource(Between.class)
    void anInverseIsTheLeastXThatReachesTheTarget(Between between) {
        Random random = new Random(3);
        for (int round = 0; round < 200; round++) {
            int sign = round % 2 == 0 ? 1 : -1;
            List<Block> blocks = new ArrayList<>();
            for (int at = 0; at <= round % 5; at++) {
                double width = random.nextInt(3);
                blocks.add(new Block(3 * at, 3 * at + width, 3 * at + width / 4, sign * (at + random.nextDouble())));
            }
            Model model = Model.of(blocks);
            double first = blocks.get(0).fit();
            double last = blocks.get(blocks.size() - 1).fit();
            double knot = blocks.get(blocks.size() / 2).fit();
            for (double target : new double[] {first, last, knot, first + (last - first) * random.nextDouble()}) {
                double x = model.invert(target, between);
                assertThat(sign * model.predict(x, between, Outside.ERROR)).isGreaterThan(sign * target - 1e-12);
                if (x > 0) {
                    assertThat(sign * model.predict(x - 1e-6, between, Outside.ERROR))
                            .isLessThan(sign * target);
                }
            }
            assertThat(model.invert(last + sign * 0.01, between)).isNaN();
            assertThat(model.invert(first - sign * 0.01, between)).isNaN();
        }
    }

    @ParameterizedTest
    @EnumSource(Between.class)
    void anInverseMayBeInfiniteAndNeedsAMonotoneModel(Between between) {
        Model model =
                Model.of(List.of(new Block(-INF, -INF, -INF, 0), new Block(1, 1, 1, 2), new Block(INF, INF, INF, 4)));
        assertThat(List.of(model.invert(1, between), model.invert(3, between))).containsExactly(-INF, INF);

        Model peak = Model.of(List.of(new Block(0, 0, 0, 0), new Block(1, 1, 1, 2), new Block(2, 2, 2, 1)));
        assertThatThrownBy(() -> peak.invert(0.5, between)).hasMessageContaining("monotone");
    }

    private static double[] figures(Scores scores) {
        return new double[] {scores.score(), scores.miscalibration(), scores.discrimination(), scores.uncertainty()};
    }

    private static Solution solve(double[] x, double[] y, String loss) {
        return ENGINE.solve(Problem.chain(x, y, ENGINE.loss(loss)).build());
    }
}
