package org.asra.spi;

import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.signum;
import static java.lang.Math.sqrt;
import static org.asra.spi.FormulaLoss.ofResidual;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.asra.InvalidInputException;
import org.asra.Loss;
import org.asra.PiecewiseLinear;
import org.asra.Problem;
import org.asra.internal.check.RangeCheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LossCheckerTest {
    private static final double INF = Double.POSITIVE_INFINITY;
    private static final PiecewiseLinear HUBER =
            PiecewiseLinear.line(0, -1).from(-1, 1, 0).from(1, 0, 1);

    private static FormulaLoss quadratic() {
        return ofResidual("quadratic", r -> r * r / 2, r -> r);
    }

    private static FormulaLoss huber(double delta) {
        return ofResidual(
                "huber" + delta,
                r -> abs(r) <= delta ? r * r / 2 : delta * (abs(r) - delta / 2),
                r -> max(-delta, min(r, delta)));
    }

    private static FormulaLoss absolute() {
        return ofResidual("absolute", Math::abs, r -> r >= 0 ? 1 : -1);
    }

    /** Written the plain way, which cancels near r = 0. */
    private static FormulaLoss pseudoHuber(double delta, double ridge) {
        return ofResidual(
                        "pseudo-huber" + delta + "+" + ridge,
                        r -> delta * (sqrt(delta * delta + r * r) - delta) + ridge * r * r / 2,
                        r -> delta * (r / Math.hypot(delta, r)) + ridge * r)
                .smooth();
    }

    static Stream<FormulaLoss> rightLosses() {
        return Stream.of(
                quadratic().smooth().withInverse((t, y) -> y + t).withPieces(PiecewiseLinear.line(1, 0)),
                new FormulaLoss("expanded", (x, y) -> (x * x - 2 * x * y + y * y) / 2, (x, y) -> x - y).smooth(),
                new FormulaLoss("no-constant", (x, y) -> x * x / 2 - x * y, (x, y) -> x - y).smooth(),
                ofResidual("quartic", r -> r * r * r * r, r -> 4 * r * r * r)
                        .smooth()
                        .withInverse((t, y) -> y + Math.cbrt(t / 4)),
                ofResidual("power", r -> pow(abs(r), 1.1), r -> 1.1 * signum(r) * pow(abs(r), 0.1))
                        .smooth(),
                ofResidual("cosh", Math::cosh, Math::sinh).smooth().withInverse((t, y) -> y + log(t + sqrt(t * t + 1))),
                ofResidual("log-cosh", r -> log(Math.cosh(r)), Math::tanh)
                        .smooth()
                        .withInverse((t, y) -> y + log((1 + t) / (1 - t)) / 2),
                ofResidual("linex", r -> exp(r) - r - 1, r -> exp(r) - 1)
                        .smooth()
                        .withInverse((t, y) -> y + log(1 + t)),
                pseudoHuber(1, 0),
                pseudoHuber(1e-12, 0),
                pseudoHuber(1e6, 0),
                pseudoHuber(100, 0.1),
                huber(1).differentiable().withPieces(HUBER),
                huber(1e-9).differentiable(),
                absolute().withPieces(PiecewiseLinear.line(0, -1).from(0, 0, 1)),
                ofResidual("signum", Math::abs, Math::signum),
                ofResidual("elastic", r -> abs(r) + r * r, r -> signum(r) + 2 * r)
                        .strictlyConvex(),
                ofResidual("dead-zone", r -> max(0, abs(r) - 0.1), r -> r >= 0.1 ? 1 : r >= -0.1 ? 0 : -1),
                new FormulaLoss("log-link", (x, y) -> exp(x) - y * x, (x, y) -> exp(x) - y)
                        .smooth()
                        .withInverse((t, y) -> log(t + y)),
                new FormulaLoss("logit", (x, y) -> log(1 + exp(x)) - y * x, (x, y) -> 1 / (1 + exp(-x)) - y).smooth(),
                new FormulaLoss("poisson", (x, y) -> y == 0 ? x : x - y * log(x), (x, y) -> y == 0 ? 1 : 1 - y / x)
                        .on(0, INF)
                        .smooth()
                        .withInverse((t, y) -> y / (1 - t)),
                new FormulaLoss(
                                "binomial",
                                (x, y) -> (y == 0 ? 0 : -y * log(x)) - (y == 1 ? 0 : (1 - y) * log(1 - x)),
                                (x, y) -> (y == 0 ? 0 : -y / x) + (y == 1 ? 0 : (1 - y) / (1 - x)))
                        .on(0, 1)
                        .smooth());
    }

    @ParameterizedTest
    @MethodSource("rightLosses")
    void passesARightLossAtEveryScaleAndOffset(FormulaLoss loss) {
        assertThatCode(() -> LossChecker.check(loss)).doesNotThrowAnyException();
        Random random = new Random(1);
        for (double scale : new double[] {0, 1e-300, 1e-100, 1e-9, 1e-4, 0.3, 1, 30, 1e3, 1e6, 1e17, 1e100, 1e308}) {
            for (double offset : new double[] {0, 1, -50, 1e9, 1e15}) {
                for (int round = 0; round < 2; round++) {
                    double[] y = random.doubles(4, -1, 1)
                            .map(unit -> offset + scale * unit)
                            .map(value -> max(
                                    loss.domain().lower(),
                                    min(value, loss.domain().upper())))
                            .toArray();
                    assertThatCode(() ->
                                    LossChecker.check(Problem.chain(y, loss).build()))
                            .as("scale %s, offset %s", scale, offset)
                            .doesNotThrowAnyException();
                }
            }
        }
    }

    static Stream<Object> wrongLosses() {
        String mismatch = "does not match its value";
        return Stream.of(
                arguments(ofResidual("dome", r -> -r * r, r -> -2 * r), "not convex"),
                arguments(ofResidual("cauchy", r -> log(1 + r * r), r -> 2 * r / (1 + r * r)), "not convex"),
                arguments(ofResidual("capped", r -> min(abs(r), 2), r -> abs(r) < 2 ? signum(r) : 0), "not convex"),
                arguments(ofResidual("wavy", r -> r * r + Math.sin(3 * r), r -> 2 * r + 3 * Math.cos(3 * r)), "convex"),
                arguments(ofResidual("factor", r -> r * r, r -> r), mismatch),
                arguments(ofResidual("one-percent", r -> r * r, r -> 2.02 * r), mismatch),
                arguments(ofResidual("shifted", r -> r * r / 2, r -> r + 0.01), mismatch),
                arguments(ofResidual("constant", r -> 0, r -> r), mismatch),
                arguments(ofResidual("zero-one", r -> r > 0 ? 1 : 0, r -> r > 0 ? 1 : 0), mismatch),
                arguments(ofResidual("seam", r -> abs(r) <= 1 ? r * r / 2 : abs(r), r -> max(-1, min(r, 1))), mismatch),
                arguments(ofResidual("root", r -> pow(r, 1.5), r -> 1.5 * sqrt(r)), "NaN"),
                arguments(ofResidual("zero-by-zero", Math::abs, r -> r / abs(r)), "derivative is NaN"),
                arguments(ofResidual("nan-value", r -> r > 2 ? Double.NaN : r * r / 2, r -> r), "value is NaN"),
                arguments(ofResidual("throws", r -> List.of(0.0).get((int) r), r -> 0), "IndexOutOfBounds"),
                arguments(quadratic().withInverse((t, y) -> y - t), "does not invert"),
                arguments(quadratic().withInverse((t, y) -> t), "does not invert"),
                arguments(quadratic().withInverse((t, y) -> y + 1.01 * t), "does not invert"),
                arguments(absolute().differentiable(), "has a kink"),
                arguments(
                        ofResidual("bent", r -> r * r + max(0, r - 1.3), r -> 2 * r + (r >= 1.3 ? 1 : 0))
                                .smooth(),
                        "has a kink"),
                arguments(huber(1).smooth(), "is straight"),
                arguments(absolute().strictlyConvex(), "is straight"),
                arguments(ofResidual("line", r -> r, r -> 1).smooth(), "is straight"),
                arguments(huber(1.5).withPieces(HUBER), "piecewise-linear"),
                arguments(quadratic().withPieces(PiecewiseLinear.line(2, 0)), "piecewise-linear"));
    }

    @ParameterizedTest
    @MethodSource("wrongLosses")
    void refusesAWrongLossAloneAndInAProblem(FormulaLoss loss, String cause) {
        String[] words = {"the loss " + loss.name(), cause, "at x = "};
        assertThatThrownBy(() -> LossChecker.check(loss))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(words);
        for (double offset : new double[] {0, 1000, 1e9}) {
            Problem problem = Problem.chain(new double[] {offset + 3, offset - 2, offset + 0.5}, loss)
                    .build();
            assertThatThrownBy(() -> LossChecker.check(problem), "offset %s", offset)
                    .hasMessageContainingAll(words);
        }
    }

    @Test
    void refusesAWrongLossAtAnyScaleAndOnOneNode() {
        for (double scale : new double[] {0, 1e-300, 1e-9, 1e9, 1e100}) {
            double[] y = {scale, 3 * scale};
            assertThatThrownBy(() -> check(y, ofResidual("dome", r -> -r * r, r -> -2 * r)))
                    .hasMessageContaining("not convex");
            assertThatThrownBy(() -> check(y, ofResidual("factor", r -> r * r, r -> r)))
                    .hasMessageContaining("does not match");
        }
    }

    @Test
    void judgesAProblemOnlyWhereItsFitsCanGo() {
        Loss undeclared = new FormulaLoss("counts", (x, y) -> x - y * log(x), (x, y) -> 1 - y / x);
        Problem positive = Problem.chain(new double[] {1, 9, 4}, undeclared).build();
        assertThatCode(() -> LossChecker.check(positive)).doesNotThrowAnyException();
        assertThatThrownBy(
                        () -> LossChecker.check(positive.toBuilder().upper(-1).build()))
                .hasMessageContaining("NaN");
    }

    @Test
    void followsALossToItsLeastPointBeyondTheData() {
        Loss far = ofResidual("far", r -> log(1 + (r - 50) * (r - 50)), r -> r < 10 ? -1 : r < 30 ? -2 : 1);
        Loss rightNearby = new FormulaLoss("far", (x, y) -> x - y < 10 ? y - x : far.value(x, y), far::derivative);
        assertThatThrownBy(() -> check(new double[] {0, 1}, rightNearby)).hasMessageContaining("not convex");
    }

    @Test
    void remembersARangeButChecksAWiderOne() {
        AtomicInteger calls = new AtomicInteger();
        Loss loss = ofResidual("breaks-far-out", r -> r * r / 2, r -> {
            calls.incrementAndGet();
            return abs(r) < 100 ? r : 0;
        });
        RangeCheck checker = new RangeCheck(true);
        checker.check(Problem.chain(new double[] {0.1, 2.9}, loss).build());
        assertThat(calls.getAndSet(0)).isPositive();
        checker.check(Problem.chain(new double[] {0.4, 3.3, 1}, loss).build());
        assertThat(calls).hasValue(0);
        assertThatThrownBy(() ->
                        checker.check(Problem.chain(new double[] {0, 500}, loss).build()))
                .hasMessageContaining("not convex");
    }

    @Test
    void findsTheOddLossAmongVeryManyInBoundedWork() {
        AtomicInteger calls = new AtomicInteger();
        double[] y = new Random(2).doubles(20_000).toArray();
        Problem problem = Problem.chain(y, quadratic())
                .losses(node -> node == y.length - 1
                        ? ofResidual("dome", r -> -r * r, r -> -2 * r)
                        : ofResidual("own", r -> r * r / 2, r -> r + 0 * calls.incrementAndGet()))
                .build();
        assertThatThrownBy(() -> LossChecker.check(problem)).hasMessageContaining("dome");
        assertThat(calls.get()).isLessThan(y.length);
    }

    @Test
    void checksAPluginWithValuesThatItAccepts() {
        LossPlugin plugin = new LossPlugin() {
            @Override
            public String name() {
                return "scaled";
            }

            @Override
            public List<Parameter> parameters() {
                return List.of(Parameter.required("k"));
            }

            @Override
            public Loss create(Arguments arguments) {
                double k = arguments.number("k", value -> value > 1, "above 1");
                return ofResidual("scaled", r -> k * r * r / 2, r -> r);
            }
        };
        assertThatThrownBy(() -> LossChecker.check(plugin)).hasMessageContaining("does not match");
    }

    private static void check(double[] y, Loss loss) {
        LossChecker.check(Problem.chain(y, loss).build());
    }
}
