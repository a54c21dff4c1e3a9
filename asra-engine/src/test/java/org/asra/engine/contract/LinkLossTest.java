package org.asra.engine.contract;

import static java.lang.Math.exp;
import static java.lang.Math.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.asra.InvalidInputException;
import org.asra.Loss;
import org.asra.NoSolutionException;
import org.asra.Order;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.spi.Arguments;
import org.asra.spi.LossChecker;
import org.asra.spi.OrderPlugin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A loss is checked and solved where the fit can be: a right one passes though it overflows elsewhere. */
class LinkLossTest {
    private record Formula(String name, DoubleBinaryOperator f, DoubleBinaryOperator slope) implements Loss {
        @Override
        public double value(double x, double y) {
            return f.applyAsDouble(x, y);
        }

        @Override
        public double derivative(double x, double y) {
            return slope.applyAsDouble(x, y);
        }
    }

    @ParameterizedTest
    @EnumSource(names = "LOGIT", mode = EnumSource.Mode.EXCLUDE)
    void fitsLargeCountsOnALogScale(LogScale loss) {
        LossChecker.check(loss);
        for (double large : new double[] {100, 708, 720, 1e4, 1e7}) {
            assertThat(new Sample(3, 10, 8, large)
                            .loss(loss.name())
                            .solve("auto")
                            .fit())
                    .containsExactly(new double[] {log(3), log(9), log(9), log(large)}, within(1e-8));
        }
    }

    @ParameterizedTest
    @EnumSource(names = "GAMMA", mode = EnumSource.Mode.EXCLUDE)
    void advisesABoundWhereALossHasNoLeastPoint(LogScale loss) {
        Sample sample = new Sample(0, 0, 0.75, 0.25, 0.8).loss(loss.name());

        assertThatThrownBy(() -> sample.solve("auto"))
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContainingAll("nodes 0, 1", "set a lower bound");
        assertThat(sample.bounds(-20, Sample.INF).solve("auto").fit(1)).isEqualTo(-20);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1.25})
    void advisesAnUpperBoundForOddsThatRunOff(double last) {
        assertThatThrownBy(() -> new Sample(0.5, last).loss("LOGIT").solve("auto"))
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContainingAll("node 1", "set an upper bound");
    }

    /** The truth lies at or above y. The ratio of density to tail is 0 / 0 from 39 sigmas below. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 0.05, 1e-4})
    void fitsACensoredNormalWhoseTailUnderflows(double sigma) {
        Loss censored = new Formula(
                "censored",
                (x, y) -> -log(tail((y - x) / sigma)),
                (x, y) -> -density((y - x) / sigma) / tail((y - x) / sigma) / sigma);
        Loss seen = new Formula("seen", (x, y) -> Math.pow((x - y) / sigma, 2) / 2, (x, y) -> (x - y) / sigma / sigma);
        Problem problem = Problem.chain(new double[] {0, 50, 50, 100}, seen)
                .losses(node -> node == 1 ? censored : seen)
                .build();

        double z = 0.5060544689891808; // the root of z = φ(z) / Φ(z)
        assertThat(Sample.ENGINE.solve(problem).fit())
                .containsExactly(new double[] {0, 50 + z * sigma, 50 + z * sigma, 100}, within(1e-9));
    }

    @Test
    void suggestsTheLogScaleOnlyWhereThatWouldHelp() {
        Loss gamma = new Formula("gamma", (x, y) -> y / x + log(x), (x, y) -> (x - y) / (x * x));
        Loss cauchy = new Formula(
                "cauchy", (x, y) -> log(1 + (x - y) * (x - y)), (x, y) -> 2 * (x - y) / (1 + (x - y) * (x - y)));

        assertThatThrownBy(() -> solve(gamma, 1, 9, 4)).hasMessageContainingAll("not convex", "log scale");
        assertThatThrownBy(() -> solve(cauchy, 1, 9, 4))
                .hasMessageContaining("not convex")
                .hasMessageNotContaining("log scale");
    }

    @Test
    void checksEveryOneOfManyLossesAroundItsFit() {
        for (int wrong : new int[] {0, 70, 90, 999}) {
            double[] y = new Random(wrong).doubles(1000).sorted().toArray();
            Problem problem = Problem.chain(y, LogScale.COUNT)
                    .losses(node -> new Formula(
                            "own", (x, v) -> (x - v) * (x - v), (x, v) -> 2 * (x - v) - (node == wrong ? 0.02 : 0)))
                    .build();

            assertThatThrownBy(() -> Sample.ENGINE.solve(problem))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("does not match its value");
        }
    }

    @Test
    void checksOneLossAtEveryY() {
        Loss wrongAtSeven = new Formula("odd", (x, y) -> (x - y) * (x - y), (x, y) -> 2 * (x - y) + (y == 7 ? 1 : 0));

        assertThatThrownBy(() -> solve(wrongAtSeven, 1, 2, 3, 4, 5, 6, 6.5, 7, 9))
                .hasMessageContainingAll("does not match its value", "node 7");
    }

    @Test
    void namesTheLossOrOrderThatThrows() {
        Loss brittle = new Formula("brittle", (x, y) -> (x - y) * (x - y), (x, y) -> {
            if (y == 7) {
                throw new IllegalStateException("no sevens");
            }
            return 2 * (x - y);
        });
        OrderPlugin broken = new OrderPlugin() {
            @Override
            public String name() {
                return "broken";
            }

            @Override
            public Order create(Arguments arguments) {
                return (problem, solver) -> {
                    throw new IllegalStateException("no prices");
                };
            }
        };
        Problem ordered = Problem.chain(new double[] {1, 2}, LogScale.COUNT)
                .order(Sample.ENGINE.with(broken, "my.jar").order("broken"))
                .build();

        assertThatThrownBy(() -> solve(brittle, 1, 2, 3, 4, 5, 6, 6.5, 7, 9))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("the loss brittle", "no sevens");
        assertThatThrownBy(() -> Sample.ENGINE.solve(ordered))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("order broken from my.jar", "no prices");
    }

    private static Solution solve(Loss loss, double... y) {
        return Sample.ENGINE.solve(Problem.chain(y, loss).build());
    }

    private static double density(double z) {
        return exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }

    /** By a series near 0, and Laplace's continued fraction beyond. */
    private static double tail(double z) {
        if (z < -3) {
            return 1 - tail(-z);
        }
        double sum = 0;
        for (int k = 200; k > 0; k--) {
            sum = z > 3 ? k / (z + sum) : (1 + sum) * z * z / (2 * k + 1);
        }
        return z > 3 ? density(z) / (z + sum) : 0.5 - density(z) * z * (1 + sum);
    }
}
