package org.asra.analysis.fit;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.asra.SolveOptions;
import org.asra.analysis.Option;
import org.asra.analysis.Options;
import org.asra.analysis.dataset.Dataset;
import org.asra.analysis.dataset.Edges;
import org.asra.engine.Engine;
import org.asra.engine.LambdaPath;

/** For each group and each of a range of lambdas: the blocks, the loss and the cross-validated loss. Immutable. */
public final class LambdaTable implements PathTable {
    private final Map<String, LambdaPath> paths;
    private final Optional<String> groupColumn;

    private LambdaTable(Map<String, LambdaPath> paths, Optional<String> groupColumn) {
        this.paths = paths;
        this.groupColumn = groupColumn;
    }

    /** Follows the options' order, which is written without its lambda. */
    static LambdaTable compute(Engine engine, Dataset dataset, Options options, DoubleConsumer progress) {
        String order = OrderSpecs.of(options, dataset.axes().dates());
        // The path replaces the problem's order, so any that needs no lambda will do for posing it.
        Options posing = options.with(Option.ORDER, "isotonic");
        Engine scaled = dataset.groups().get(0).shape() instanceof Edges edges && edges.lengths() != null
                ? PerLength.inEveryOrder(engine, edges.lengths())
                : engine;
        int folds = Objects.requireNonNullElse(options.count(Option.FOLDS, 2), LambdaPath.USUAL_FOLDS);
        double[] lambdas = options.numbers(Option.LAMBDAS);
        List<LambdaPath> paths = new EachGroup(
                        engine, dataset, posing, SolveOptions.defaults().progress(progress))
                .map((problem, solving) -> scaled.path(problem, order, solving, folds, lambdas));
        return new LambdaTable(dataset.byName(paths), dataset.groupColumn());
    }

    /** Returns each group's path by its name, which is empty where there are no groups. */
    public Map<String, LambdaPath> paths() {
        return paths;
    }

    @Override
    public Optional<String> groupColumn() {
        return groupColumn;
    }
}
