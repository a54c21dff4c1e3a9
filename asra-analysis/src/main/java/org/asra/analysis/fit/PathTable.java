package org.asra.analysis.fit;

import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.asra.analysis.Option;
import org.asra.analysis.Options;
import org.asra.analysis.dataset.Dataset;
import org.asra.engine.Engine;

/** How each group's fit changes with its order's lambda, or under {@code segments} with its number of blocks. */
public sealed interface PathTable permits LambdaTable, BlockLosses {
    /** Follows the options' order. */
    static PathTable of(Engine engine, Dataset dataset, Options options, DoubleConsumer progress) {
        return BlockLosses.isSegments(engine, options.get(Option.ORDER).orElse("total-variation"))
                ? BlockLosses.compute(engine, dataset, options, progress)
                : LambdaTable.compute(engine, dataset, options, progress);
    }

    /** Returns the spec of the order that a path should follow, where a fit has this one. */
    static String following(Engine engine, String fitted) {
        return BlockLosses.isSegments(engine, fitted)
                ? BlockLosses.withoutLimit(fitted)
                : LambdaTable.withoutLambda(engine, fitted);
    }

    /** Returns the name of the column that holds the groups, if there are any. */
    Optional<String> groupColumn();
}
