package org.asra.engine.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.asra.InvalidInputException;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.SolveOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The inputs on which floating-point arithmetic breaks solvers. */
class NumericsTest {
    private static final double FEW_ULPS = 8 * Math.ulp(1.0);

    @ParameterizedTest
    @ValueSource(strings = {"auto", "level-sets", "min-cut", "asra"})
    void poolsValuesAndWeightsOfAnySize(String solver) {
        double[] sizes = {1e-300, 1e-200, 1e-30, 1, 1e30, 1e200, 1e308 / 4};
        for (double value : sizes) {
            for (double weight : sizes) {
                Sample sample = new Sample(4 * value, 2 * value, -3 * value, 3 * value)
                        .weights(weight, 3 * weight, 4 * weight, weight);
                assertClose(sample.solve(solver), -value / 4, -value / 4, -value / 4, 3 * value);
                assertClose(
                        sample.parents(0, 0, 0).solve(solver),
                        -2 * value / 1.25,
                        2 * value,
                        -2 * value / 1.25,
                        3 * value);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "level-sets", "min-cut", "asra"})
    void poolsValuesWhoseSumOrDifferenceOverflows(String solver) {
        assertClose(new Sample(1.5e308, 1.1e308).solve(solver), 1.3e308, 1.3e308);
        assertClose(new Sample(1.5e308, 1.5e308, -1.5e308).solve(solver), 0.5e308, 0.5e308, 0.5e308);
        assertClose(new Sample(1.5e308, -1.5e308).prices(1e308, 0).solve(solver), 0.5e308, -0.5e308);
        assertClose(new Sample(Double.MAX_VALUE, Double.MAX_VALUE).solve(solver), Double.MAX_VALUE, Double.MAX_VALUE);
        assertClose(
                new Sample(-Double.MAX_VALUE, 0, Double.MAX_VALUE).solve(solver),
                -Double.MAX_VALUE,
                0,
                Double.MAX_VALUE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "pava", "level-sets", "min-cut", "asra"})
    void keepsSmallValuesBesideHugeOnes(String solver) {
        assertClose(
                new Sample(-1e200, -3e200, 4e-20, 2e-20, 3e200, 1e200).solve(solver),
                -2e200,
                -2e200,
                3e-20,
                3e-20,
                2e200,
                2e200);
    }

    @Test
    void keepsTheSmallestValuesBesideTheLargest() {
        assertClose(new Sample(4e-300, 2e-300, 1.5e308, 1.1e308).solve("auto"), 3e-300, 3e-300, 1.3e308, 1.3e308);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "message-passing", "level-sets", "min-cut", "asra"})
    void keepsItsPrecisionBesideAnOutlier(String solver) {
        assertClose(
                new Sample(0.5, 0.25, 1e18, 0.5, 0.125).prices(1, 1).solve(solver), 0.875, 0.875, 1e18, 0.8125, 0.8125);
    }

    @Test
    void keepsASmallValueExactWhileLargerForcesCancel() {
        double small = -0.0011409505782295215;
        Problem problem = Problem.chain(new double[] {small, 1.5, -1.25}, Sample.ENGINE.loss("huber"))
                .build();
        assertThat(Sample.ENGINE
                        .solve(problem, SolveOptions.defaults().solver("message-passing"))
                        .fit())
                .containsOnly(small);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "level-sets", "min-cut", "asra"})
    void heedsWeights36OrdersOfMagnitudeApart(String solver) {
        assertClose(
                new Sample(1, 5, 4, 2, 9, 7)
                        .weights(1e-18, 1e18, 1e18, 1e-18, 1e-18, 3e-18)
                        .solve(solver),
                1,
                4.5,
                4.5,
                4.5,
                7.5,
                7.5);
        assertClose(
                new Sample(0, 5, 9)
                        .weights(1e-18, 1e18, 1e-18)
                        .prices(1e-18, 1e-18)
                        .solve(solver),
                1,
                5,
                8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "message-passing", "level-sets", "min-cut", "asra"})
    void takesAHugeFinitePriceAsJustThat(String solver) {
        for (double price : new double[] {1e18, 1e300, Double.MAX_VALUE}) {
            assertClose(new Sample(0.3, 0.1, 0.8, 0.6).prices(price, 0).solve(solver), 0.2, 0.2, 0.7, 0.7);
            assertClose(
                    new Sample(0.3, 0.1, 0.8, 0.6)
                            .prices(price, price)
                            .parents(0, 0, 1)
                            .solve(solver),
                    0.45,
                    0.45,
                    0.45,
                    0.45);
        }
    }

    @Test
    void paysAHugePriceWhenBoundsDemandIt() {
        Sample sample = new Sample(0, 0).prices(1e300, 0);
        sample.lower[0] = 2;
        sample.upper[1] = 1;
        Solution solution = sample.solve("auto");
        assertClose(solution, 2, 1);
        assertThat(solution.dual(0)).isEqualTo(-1e300);
    }

    @ParameterizedTest
    @ValueSource(strings = {"quadratic", "quartic", "huber", "huber-smoothed", "expectile", "poisson"})
    void keepsSmallStepsOnALargeOffset(String loss) {
        assertClose(
                new Sample(1e9 + 0.25, 1e9, 1e9 + 0.5).loss(loss).solve("auto"), 1e9 + 0.125, 1e9 + 0.125, 1e9 + 0.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "pava", "message-passing", "level-sets", "min-cut", "asra"})
    void returnsOrderedDataToTheBit(String solver) {
        double[] y = {0.1, 0.1, Math.nextUp(0.1), 0.7, Math.nextUp(0.7), 3e7};
        assertThat(new Sample(y).weights(0.3, 7, 1.1, 0.9, 13, 3).solve(solver).fit())
                .containsExactly(y);
    }

    @Test
    void keepsTinyForcesBesideOrdinaryPricesAndBounds() {
        Sample sample = new Sample(4e-275, -2e-275, -4e-275)
                .weights(1e-64, 1e-64, 1e-64)
                .prices(4e-64, 0);
        sample.lower[1] = -1;
        assertClose(sample.solve("auto"), -2e-275 / 3, -2e-275 / 3, -2e-275 / 3);
    }

    @Test
    void letsABoundHoldAHugeCountFarDown() {
        Sample sample = new Sample(0, 3e251, 6e272).weights(1e164, 1e164, 1e164).loss("poisson");
        sample.upper[2] = 0.5;
        assertClose(sample.solve("auto"), 0, 0.5, 0.5);
    }

    /** The small nodes' forces, 10⁻³²¹ and 10⁻³⁶⁷, underflow, while those of the last node are ordinary. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-244, 1e-290})
    void fitsLightAndTinyValuesBesideOrdinaryOnes(double tiny) {
        for (String loss : List.of("quadratic", "quartic", "huber(ridge=1)")) {
            Sample sample = new Sample(3 * tiny, 2 * tiny, tiny, 1)
                    .weights(1e-77, 1e-77, 1e-77, 1e-77)
                    .loss(loss);
            for (String solver : List.of("auto", "level-sets", "min-cut", "asra")) {
                assertClose(sample.solve(solver), 2 * tiny, 2 * tiny, 2 * tiny, 1);
            }
        }
    }

    @Test
    void refusesALossThatADoubleCannotHold() {
        assertThatThrownBy(() -> new Sample(1e300, -1e300).loss("quartic").solve("auto"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("quartic", "overflows");
        assertThatThrownBy(() -> new Sample(4e-200, 1e-200).loss("quartic(a=0)").solve("auto"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("quartic", "too small");
    }

    /** Whatever the scales, {@code auto} must end with a certificate, which it does or it would throw. */
    @Property(tries = 3000, seed = "11")
    void certifiesAnyMixOfScales(@ForAll long seed) {
        Random random = new Random(seed);
        Sample sample = new Family(Family.ALL, false, true, Family.Bounds.BY_NODE).draw(random, 12);
        sample.stretch(random);
        try {
            assertThat(sample.solve("auto").certificate().holds()).isTrue();
        } catch (RuntimeException e) {
            throw new AssertionError(e + " " + sample, e);
        }
    }

    private static void assertClose(Solution solution, double... expected) {
        for (int node = 0; node < expected.length; node++) {
            assertThat(solution.fit(node))
                    .as("node %d by %s", node, solution.solver())
                    .isCloseTo(expected[node], within(FEW_ULPS * Math.abs(expected[node])));
        }
    }
}
