package org.asra.engine.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.SolveOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cancellation, progress, and sharing between threads. */
class ThreadsTest {
    private static final int LARGE = 200_000;

    @ParameterizedTest
    @CsvSource({"pava, quadratic", "message-passing, absolute", "level-sets, quartic", "asra, quartic"})
    void stopsWhenAnotherThreadInterruptsIt(String solver, String loss) throws InterruptedException {
        Problem problem =
                Problem.chain(noisyRamp(LARGE), Sample.ENGINE.loss(loss)).build();
        CountDownLatch underWay = new CountDownLatch(1);
        AtomicReference<RuntimeException> thrown = new AtomicReference<>();
        SolveOptions options = SolveOptions.defaults().solver(solver).threads(1).progress(share -> {
            if (share > 0) {
                underWay.countDown();
                while (!Thread.currentThread().isInterrupted()) {
                    Thread.onSpinWait();
                }
            }
        });
        Thread worker = new Thread(() -> {
            try {
                Sample.ENGINE.solve(problem, options);
            } catch (RuntimeException e) {
                thrown.set(e);
                underWay.countDown();
            }
        });
        worker.start();
        underWay.await();
        worker.interrupt();
        worker.join();
        assertThat(thrown.get()).isInstanceOf(CancellationException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"quadratic", "absolute", "quartic"})
    void reportsProgressThatRisesToOne(String loss) {
        List<Double> shares = new ArrayList<>();
        Sample.ENGINE.solve(
                Problem.chain(noisyRamp(LARGE), Sample.ENGINE.loss(loss)).build(),
                SolveOptions.defaults().threads(1).progress(shares::add));
        assertThat(shares).isSorted().startsWith(0.0).endsWith(1.0).hasSizeGreaterThan(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"total-variation(lambda=cv)", "total-variation(blocks=3)", "monotone", "unimodal"})
    void reportsProgressWhileAnOrderSearches(String spec) {
        List<Double> shares = new ArrayList<>();
        Sample.ENGINE.solve(
                Problem.chain(noisyRamp(60), Sample.ENGINE.loss("quartic"))
                        .order(Sample.ENGINE.order(spec))
                        .build(),
                SolveOptions.defaults().threads(1).progress(shares::add)); // trials on other threads are not heard
        assertThat(shares).isSorted().startsWith(0.0).endsWith(1.0).anyMatch(share -> share > 0.1 && share < 0.4);
        if (spec.contains("cv")) {
            assertThat(shares).filteredOn(share -> share < 0.5).hasSizeGreaterThan(100);
        }
    }

    /** At this size the solvers work in pieces, so this also certifies how they join them, with no fallback. */
    @ParameterizedTest
    @CsvSource({
        "pava, quadratic, isotonic",
        "pava, quadratic, antitonic",
        "message-passing, quadratic, total-variation(1)",
        "message-passing, quadratic, total-variation(3000)",
        "message-passing, quadratic, nearly-isotonic(10)",
        "message-passing, absolute, total-variation(10)",
        "message-passing, huber, isotonic",
        "level-sets, quartic, total-variation(1)"
    })
    void givesTheSameBitsOnAnyNumberOfThreads(String solver, String loss, String order) {
        Random random = new Random(1);
        List<IntUnaryOperator> shapes = List.of(
                i -> i - 1,
                i -> (i - 1) / 2,
                random::nextInt,
                i -> 0,
                i -> (i - 1) / 2 * 2,
                i -> Math.max(0, i - 1 - random.nextInt(10)));
        for (IntUnaryOperator shape : shapes.subList(0, solver.equals("pava") ? 1 : shapes.size())) {
            int[] parents = IntStream.range(0, LARGE)
                    .map(i -> i == 0 ? -1 : shape.applyAsInt(i))
                    .toArray();
            Problem problem = Problem.forest(parents, noisyRamp(LARGE), Sample.ENGINE.loss(loss))
                    .order(Sample.ENGINE.order(order))
                    .build();
            SolveOptions options = SolveOptions.defaults().solver(solver);
            double[] alone = Sample.ENGINE.solve(problem, options.threads(1)).fit();
            assertThat(Arrays.mismatch(
                            alone,
                            Sample.ENGINE
                                    .solve(problem, options.certified(false))
                                    .fit()))
                    .isEqualTo(-1);
        }
    }

    @Test
    void servesManyThreadsAtOnce() {
        Family family = new Family(Family.ALL, false, true, Family.Bounds.BY_NODE);
        IntFunction<double[]> fit =
                seed -> family.draw(new Random(seed), 50).solve("auto").fit();
        assertThat(IntStream.range(0, 400).parallel().mapToObj(fit).toArray(double[][]::new))
                .isDeepEqualTo(IntStream.range(0, 400).mapToObj(fit).toArray(double[][]::new));
    }

    @Test
    void neitherWritesToTheCallersArraysNorSeesLaterWrites() {
        double[] y = {3, 1, 2};
        double[] weights = {1, 1, 2};
        Problem problem = Problem.chain(y, Sample.ENGINE.loss("quadratic"))
                .weights(weights)
                .build();
        Solution solution = Sample.ENGINE.solve(problem);
        assertThat(y).containsExactly(3, 1, 2);
        assertThat(weights).containsExactly(1, 1, 2);
        y[0] = 100;
        solution.fit()[0] = 100;
        assertThat(solution.fit()).containsExactly(2, 2, 2);
        assertThat(Sample.ENGINE.solve(problem).fit()).containsExactly(2, 2, 2);
    }

    private static double[] noisyRamp(int size) {
        Random random = new Random(size);
        return IntStream.range(0, size)
                .mapToDouble(i -> 3.0 * i / size + random.nextGaussian())
                .toArray();
    }
}
