package org.asra.analysis.fit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.asra.InvalidInputException;
import org.asra.SolveOptions;
import org.asra.analysis.Option;
import org.asra.analysis.Options;
import org.asra.analysis.dataset.Dataset;
import org.asra.engine.BlockLoss;
import org.asra.engine.Engine;

/**
 * The path of the order {@code segments}: the least loss for each number of blocks.
 *
 * @param paths each group's path by its name, which is empty where there are no groups
 */
public record BlockLosses(Map<String, List<BlockLoss>> paths, Optional<String> groupColumn) implements PathTable {
    static BlockLosses compute(Engine engine, Dataset dataset, Options options, DoubleConsumer progress) {
        if (options.get(Option.LAMBDAS).isPresent() || options.get(Option.FOLDS).isPresent()) {
            throw new InvalidInputException(
                    "the path of segments has no lambdas and no folds; segments(blocks=K) says how far it goes");
        }
        String order = options.get(Option.ORDER).orElseThrow();
        List<List<BlockLoss>> paths = new EachGroup(
                        engine, dataset, options, SolveOptions.defaults().progress(progress))
                .map((problem, solving) -> engine.lossByBlocks(problem, order, solving));
        return new BlockLosses(dataset.byName(paths), dataset.groupColumn());
    }

    /** Returns whether a spec names the built-in order, and not a user's own to which that has yielded its name. */
    static boolean isSegments(Engine engine, String spec) {
        return OrderSpecs.plugin(engine, spec)
                .filter(plugin -> plugin.name().equals("segments") && plugin.yieldsItsName())
                .isPresent();
    }
}
