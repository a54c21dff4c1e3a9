package org.asra.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.asra.Loss;
import org.asra.Problem;
import org.asra.SolveOptions;
import org.asra.engine.Engine;
import org.asra.engine.GrowingTree;

/** How the paper's algorithm grows with the tree, and what one more leaf costs it. */
final class AsraTable {
    private static final int LEAVES = 101;
    /** A size is skipped if a hundredfold of the last one's time would pass this many ms. */
    private static final double PATIENCE = 60_000;

    private AsraTable() {}

    static void print() {
        Report.table(
                "The solver asra at λ = 1, in ms; then, at 10⁴ nodes, the median cost of one more leaf, and of a fresh solve by auto.",
                "work",
                "10²",
                "10³",
                "10⁴",
                "10⁵",
                "one leaf",
                "fresh solve");
        Engine engine = Engine.create();
        for (String loss : List.of("quadratic", "quartic")) {
            for (TreeShape shape : TreeShape.values()) {
                Workload workload = Workload.of(shape, loss, Workload.totalVariation(1));
                List<Object> cells = new ArrayList<>(List.of(loss + ", " + shape));
                double last = 0;
                for (int size = 100; size <= 100_000; size *= 10) {
                    boolean skipped = 100 * last > PATIENCE;
                    last = skipped
                            ? last
                            : time(engine, workload.withSize(size), "asra", last > 5 ? 1 : 200_000 / size + 1);
                    cells.add(skipped ? "not run" : last);
                }
                cells.add(oneLeaf(engine, workload.withSize(10_000)));
                cells.add(time(engine, workload.withSize(10_000), SolveOptions.AUTO, LEAVES));
                Report.row(cells.toArray());
            }
        }
    }

    private static double time(Engine engine, Workload workload, String solver, int runs) {
        Supplier<Problem> problem = workload.prepare(engine);
        return Timer.median(
                runs,
                () -> engine.solve(
                        problem.get(), SolveOptions.defaults().solver(solver).certified(false)));
    }

    private static double oneLeaf(Engine engine, Workload workload) {
        double[] y = workload.data().y(workload.size());
        int[] parents = workload.shape().parents(workload.size());
        Loss loss = engine.loss(workload.loss());
        GrowingTree tree = new GrowingTree(y[0], 1, loss);
        Runnable grow = () -> tree.addLeaf(parents[tree.size()], y[tree.size()], 1, loss, 1, 1);
        while (tree.size() < workload.size() - LEAVES) {
            grow.run();
        }
        return Timer.median(LEAVES, grow);
    }
}
