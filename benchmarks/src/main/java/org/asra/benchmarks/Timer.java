package org.asra.benchmarks;

import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.SolveOptions;
import org.asra.engine.Engine;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Times workloads in milliseconds, each in a JVM of its own. */
final class Timer {
    static final int ALL_THREADS = Runtime.getRuntime().availableProcessors();

    /** On a shared machine, speed drifts from second to second. So rivals take turns, and each keeps its best median. */
    static final int ROUNDS = 2;

    private static final TimeValue ITERATION = TimeValue.milliseconds(200);
    private static final int WARM_UPS = 10;
    private static final int MEASURED = 3;

    private Timer() {}

    /** Returns the median time of a method of {@link SolveBenchmark}, in a warm JVM. */
    static double warm(String method, Workload workload, int threads) {
        OptionsBuilder options = new OptionsBuilder();
        options.include(SolveBenchmark.class.getName() + "." + method + "$")
                .param("workload", workload.text())
                .param("threads", Integer.toString(threads))
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MILLISECONDS)
                .warmupIterations(WARM_UPS)
                .warmupTime(ITERATION)
                .measurementIterations(MEASURED)
                .measurementTime(ITERATION)
                .forks(1)
                .jvmArgs(heap(workload).toArray(String[]::new))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        try {
            return new Runner(options.build())
                    .runSingle()
                    .getPrimaryResult()
                    .getStatistics()
                    .getPercentile(50);
        } catch (RunnerException e) {
            throw new IllegalStateException("the benchmark of " + workload + " failed", e);
        }
    }

    /** Returns the time of a new JVM's first solve, with its certificate. */
    static double cold(Workload workload) {
        return Arrays.stream(firstCall(workload, heap(workload))).sum();
    }

    /** Returns whether a new JVM can solve and certify within a heap of so many bytes, under a collector that compacts it. */
    static boolean fits(Workload workload, long bytes) {
        try {
            return firstCall(workload, List.of("-Xmx" + bytes, "-XX:+UseSerialGC", "-Xmn16m")).length > 0;
        } catch (IllegalStateException e) {
            if (!String.valueOf(e.getMessage()).contains("OutOfMemoryError")) {
                throw e;
            }
            return false;
        }
    }

    /** Returns the times of a new JVM's first solve and of its certificate. */
    static double[] firstCall(Workload workload, List<String> options) {
        return Processes.inNewJvm(options, FirstCall.class, workload.text())
                .lines()
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** Returns how long something takes, once. */
    static double once(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e6;
    }

    /** Returns the median of several times. */
    static double median(int runs, Runnable work) {
        return IntStream.range(0, runs).mapToDouble(run -> once(work)).sorted().toArray()[runs / 2];
    }

    /** Returns the times of rivals that take turns, each with its best median. */
    static double[] inTurns(Runnable... rivals) {
        double[] best = new double[rivals.length];
        Arrays.fill(best, Double.POSITIVE_INFINITY);
        for (int round = 0; round < ROUNDS; round++) {
            Arrays.setAll(best, rival -> Math.min(best[rival], median(MEASURED, rivals[rival])));
        }
        return best;
    }

    /** The heap is touched beforehand, since first touches of memory are slow and erratic. The collector is the launcher's. */
    private static List<String> heap(Workload workload) {
        String size = workload.size() > Workload.MILLION ? "4g" : "1g";
        return List.of("-Xms" + size, "-Xmx" + size, "-XX:+AlwaysPreTouch", "-XX:+UseSerialGC");
    }

    /** Prints the times of this JVM's first solve and certificate, for the workload that its argument gives. */
    static final class FirstCall {
        private FirstCall() {}

        public static void main(String[] arguments) {
            Engine engine = Engine.create();
            Supplier<Problem> problem = Workload.parse(arguments[0]).prepare(engine);
            List<Solution> solved = new ArrayList<>();
            try {
                System.out.println(once(() -> solved.add(
                        engine.solve(problem.get(), SolveOptions.defaults().certified(false)))));
                System.out.println(
                        once(() -> solved.get(0).certificate().failure().ifPresent(failure -> {
                            throw new IllegalStateException(failure);
                        })));
            } finally {
                Reference.reachabilityFence(problem); // the caller's arrays count towards the heap
            }
        }
    }
}
