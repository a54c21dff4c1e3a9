package org.asra.engine;

import static org.asra.engine.Model.Between.CENTERED;
import static org.asra.engine.Model.Between.LINEAR;
import static org.asra.engine.Model.Between.STEP;
import static org.asra.engine.Model.Outside.CLIP;
import static org.asra.engine.Model.Outside.ERROR;
import static org.asra.engine.Model.Outside.NAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.asra.Interval;
import org.asra.InvalidInputException;
import org.asra.Problem;
import org.asra.engine.Model.Between;
import org.asra.engine.Model.Block;
import org.junit.jupiter.api.Test;

class ModelTest {
    private static final Engine ENGINE = Engine.create();

    private static Model fit(double[] x, double[] y, String order) {
        return Model.of(ENGINE.solve(Problem.chain(x, y, ENGINE.loss("quadratic"))
                .order(ENGINE.order(order))
                .build()));
    }

    private static double[] predict(Model model, Between between, double... x) {
        return Arrays.stream(x).map(at -> model.predict(at, between, CLIP)).toArray();
    }

    private static Model weighted(double[] x, double[] y, double[] weights) {
        return Model.of(ENGINE.solve(
                Problem.chain(x, y, ENGINE.loss("quadratic")).weights(weights).build()));
    }

    private static double[] pick(double[] values, int[] places) {
        return Arrays.stream(places).mapToDouble(place -> values[place]).toArray();
    }

    private static Block knot(double x, double fit) {
        return new Block(x, x, x, fit);
    }

    @Test
    void followsAFallingFitWithTiedX() {
        Model model = fit(new double[] {8, 2, 0, 2, 4}, new double[] {0, 3, 8, 5, 4}, "antitonic");
        assertThat(model.blocks()).containsExactly(knot(0, 8), new Block(2, 4, 8.0 / 3, 4), knot(8, 0));
        assertThat(predict(model, LINEAR, -1, 0, 1, 2, 3, 4, 7, 8, 9)).containsExactly(8, 8, 6, 4, 4, 4, 1, 0, 0);
        assertThat(predict(model, STEP, -0.0, 1.9, 2, 7.9, 8)).containsExactly(8, 8, 4, 4, 0);
        assertThat(predict(model, CENTERED, 0, 4.0 / 3, 8.0 / 3, 8)).containsExactly(8, 6, 4, 0);
    }

    @Test
    void centersABlockOnItsWeightAndStaysLevelBeyondTheEndCenters() {
        Problem problem = Problem.chain(
                        new double[] {0, 4, 5, 9}, new double[] {4, 0, Double.NaN, 7}, ENGINE.loss("quadratic"))
                .weights(new double[] {1, 3, 1, 1})
                .build();
        Model model = Model.of(ENGINE.solve(problem));
        assertThat(predict(model, CENTERED, 0, 3, 6, 9)).containsExactly(1, 1, 4, 7);
    }

    @Test
    void rowsWithNoObservationLeaveTheModelAsItIsWithoutThem() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            double[] x = random.ints(12, 0, 15).asDoubleStream().toArray();
            double[] y = random.ints(12, 0, 9)
                    .mapToDouble(value -> value > 6 ? Double.NaN : value)
                    .toArray();
            double[] weights = random.ints(12, 0, 3).asDoubleStream().toArray();
            y[0] = 1;
            weights[0] = 1;
            int[] kept = IntStream.range(0, 12)
                    .filter(i -> weights[i] > 0 && !Double.isNaN(y[i]))
                    .toArray();
            Model whole = weighted(x, y, weights);
            Model observed = weighted(pick(x, kept), pick(y, kept), pick(weights, kept));
            assertThat(whole.range()).isEqualTo(observed.range());
            for (Between between : Between.values()) {
                for (double at = -1; at < 16; at += 0.5) {
                    assertThat(whole.predict(at, between, NAN))
                            .isCloseTo(observed.predict(at, between, NAN), within(1e-12));
                }
            }
        }
    }

    @Test
    void aGapKeepsItsPlaceInAChainWithoutXButIsNoKnotEvenAtItsOwnBound() {
        double none = Double.NaN;
        Problem problem = Problem.chain(new double[] {none, 1, none, 7, none}, ENGINE.loss("quadratic"))
                .lower(new double[] {0, 0, 6, 0, 9})
                .build();
        Model model = Model.of(ENGINE.solve(problem));
        assertThat(model.blocks()).containsExactly(knot(2, 1), knot(4, 7));
        assertThat(model.range()).isEqualTo(new Interval(2, 4));
    }

    @Test
    void treatsTheOutsideAsAsked() {
        Model single = fit(new double[] {3, 3}, new double[] {1, 2}, "isotonic");
        for (Between between : Between.values()) {
            assertThat(single.predict(3, between, ERROR)).isEqualTo(1.5);
            assertThat(single.predict(Double.NEGATIVE_INFINITY, between, CLIP)).isEqualTo(1.5);
            assertThat(single.predict(Math.nextUp(3.0), between, NAN)).isNaN();
            assertThat(single.predict(Double.NaN, between, ERROR)).isNaN();
            assertThatThrownBy(() -> single.predict(4, between, ERROR))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("x = 4.0 is outside");
        }
    }

    @Test
    void holdsFromSubnormalDistancesToTheWholeLine() {
        double tiny = Double.MIN_VALUE;
        double huge = Double.MAX_VALUE;
        for (Between between : List.of(LINEAR, CENTERED)) {
            assertThat(predict(Model.of(List.of(knot(0, 0), knot(4 * tiny, 8))), between, 0, tiny, 3 * tiny))
                    .containsExactly(0, 2, 6);
            assertThat(predict(Model.of(List.of(knot(-huge, huge), knot(huge, -huge))), between, -huge, 0, huge))
                    .containsExactly(huge, 0, -huge);
        }
    }

    @Test
    void numbersAChainWithoutXFromOneAndRefusesATree() {
        double[] y = {1, 3, 5};
        Model model =
                Model.of(ENGINE.solve(Problem.chain(y, ENGINE.loss("quadratic")).build()));
        assertThat(predict(Model.of(model.blocks()), LINEAR, 1, 2.5)).containsExactly(1, 4);
        Problem star = Problem.forest(new int[] {-1, 0, 0}, y, ENGINE.loss("quadratic"))
                .build();
        assertThatThrownBy(() -> Model.of(ENGINE.solve(star))).hasMessageContaining("needs a chain");
    }

    @Test
    void refusesBlocksThatNoFitCouldGive() {
        assertThatThrownBy(() -> Model.of(List.of())).hasMessageContaining("at least one");
        assertThatThrownBy(() -> Model.of(List.of(knot(1, 0), knot(1, 2)))).hasMessageContaining("block 2");
        assertThatThrownBy(() -> Model.of(List.of(knot(1, Double.NaN)))).hasMessageContaining("finite");
        assertThatThrownBy(() -> Model.of(List.of(new Block(0, 1, 2, 0)))).hasMessageContaining("center");
    }
}
