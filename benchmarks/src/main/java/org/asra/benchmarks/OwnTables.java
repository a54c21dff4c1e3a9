package org.asra.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.SolveOptions;
import org.asra.engine.Engine;

/** The measurements that compare ASRA with itself. */
final class OwnTables {
    private OwnTables() {}

    static void losses() {
        Report.table(
                "Smooth losses at a million nodes, in ms. Targets: 10 times the quadratic solve, and a closure 2 times the Java quartic.",
                "work",
                "quadratic",
                "quartic",
                "ratio",
                "huber-smoothed",
                "ratio",
                "closure",
                "ratio");
        for (Shape shape : Shape.values()) {
            for (int lambda : new int[] {1, 10}) {
                Workload workload = Workload.of(shape, "quadratic", Workload.totalVariation(lambda));
                double quadratic = time(workload);
                double quartic = time(workload.withLoss("quartic"));
                double smoothed = time(workload.withLoss("huber-smoothed"));
                double closure = time(workload.withLoss(Workload.CLOSURE));
                Report.row(
                        shape + ", λ = " + lambda,
                        quadratic,
                        quartic,
                        Report.against(quartic / quadratic, 10),
                        smoothed,
                        Report.against(smoothed / quadratic, 10),
                        closure,
                        Report.against(closure / quartic, 2));
            }
        }
    }

    static void hardInputs() {
        Report.table(
                "Hard inputs at a million nodes, certified. Each cell is the time over that for noisy data (target 5), and then over that for a tenth of the nodes (target 20).",
                Stream.concat(
                                Stream.of("work", "noisy, ms"),
                                Stream.of(Data.values()).skip(1).map(Data::toString))
                        .toArray(String[]::new));
        Engine engine = Engine.create();
        for (String loss : List.of("quadratic", "absolute", "huber", "quartic")) {
            for (Shape shape : List.of(Shape.CHAIN, Shape.STAR, Shape.CATERPILLAR)) {
                for (String order :
                        List.of("isotonic", Workload.totalVariation(10), Workload.totalVariation(1_000_000_000))) {
                    Workload noisy = Workload.of(shape, loss, order);
                    double base = inThisJvm(engine, noisy);
                    List<Object> cells = new ArrayList<>(List.of(loss + ", " + shape + ", " + order, base));
                    Stream.of(Data.values()).skip(1).map(noisy::with).forEach(hard -> {
                        double time = inThisJvm(engine, hard);
                        double tenth = inThisJvm(engine, hard.withSize(Workload.MILLION / 10));
                        cells.add(Report.against(time / base, 5) + "; " + Report.against(time / tenth, 20));
                    });
                    Report.row(cells.toArray());
                }
            }
        }
    }

    static void growth() {
        Report.table(
                "Growth with the nodes, in ms. Target: 15 times from 10⁶ to 10⁷.",
                "work",
                "100 nodes",
                "10⁶",
                "10⁷",
                "ratio");
        List<Workload> workloads = List.of(
                Workload.of(Shape.CHAIN, "quadratic", "isotonic"),
                Workload.of(Shape.CHAIN, "quadratic", Workload.totalVariation(1)),
                Workload.of(Shape.CHAIN, "absolute", Workload.totalVariation(10)),
                Workload.of(Shape.BINARY, "quadratic", Workload.totalVariation(1)),
                Workload.of(Shape.RANDOM, "quadratic", Workload.totalVariation(1)),
                Workload.of(Shape.CHAIN, "quartic", Workload.totalVariation(1)),
                Workload.of(Shape.RANDOM, "quartic", Workload.totalVariation(1)));
        for (Workload workload : workloads) {
            double million = time(workload);
            double tenMillion = time(workload.withSize(10 * Workload.MILLION));
            Report.row(
                    workload.loss() + ", " + workload.shape() + ", " + workload.order(),
                    Timer.warm("certified", workload.withSize(100), Timer.ALL_THREADS),
                    million,
                    tenMillion,
                    Report.against(tenMillion / million, 15));
        }
    }

    static void hundredMillion() {
        Report.table(
                "10⁸ nodes, quadratic, λ = 1, once, on one thread.",
                "shape",
                "solve, s",
                "certificate, s",
                "bytes a node to solve",
                "to certify");
        Engine engine = Engine.create();
        ThreadMXBean memory = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (Shape shape : List.of(Shape.CHAIN, Shape.BINARY)) {
            Workload workload =
                    Workload.of(shape, "quadratic", Workload.totalVariation(1)).withSize(100 * Workload.MILLION);
            // Every byte allocated counts, the inputs and the garbage too, so this bounds what is held at once.
            long start = memory.getCurrentThreadAllocatedBytes();
            Supplier<Problem> problem = workload.prepare(engine);
            List<Solution> solution = new ArrayList<>();
            double solve = Timer.once(() -> solution.add(engine.solve(
                    problem.get(), SolveOptions.defaults().threads(1).checked(false))));
            long solved = memory.getCurrentThreadAllocatedBytes();
            double certify =
                    Timer.once(() -> solution.get(0).certificate().failure().ifPresent(failure -> {
                        throw new IllegalStateException(failure);
                    }));
            Report.row(
                    shape,
                    solve / 1000,
                    certify / 1000,
                    Report.against((double) (solved - start) / workload.size(), 100),
                    (double) (memory.getCurrentThreadAllocatedBytes() - solved) / workload.size());
        }
    }

    private static double time(Workload workload) {
        return Timer.warm("solve", workload, Timer.ALL_THREADS);
    }

    /** The table has hundreds of cells, too many for a JVM each. */
    private static double inThisJvm(Engine engine, Workload workload) {
        Supplier<Problem> problem = workload.prepare(engine);
        return Timer.median(5, () -> engine.solve(problem.get()));
    }
}
