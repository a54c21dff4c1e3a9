package org.asra.analysis.fit;

import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.asra.analysis.Option;
import org.asra.analysis.Options;
import org.asra.analysis.dataset.Dataset;
import org.asra.engine.Engine;
import org.asra.engine.internal.segment.Segments;
import org.asra.engine.internal.segment.SegmentsPlugin;
import org.asra.engine.internal.spec.Spec;

/** How each group's fit changes with its order's lambda, or under {@code segments} with its number of blocks. */
public sealed interface PathTable permits LambdaTable, BlockLosses {
    /** Follows the options' order. */
    static PathTable of(Engine engine, Dataset dataset, Options options, DoubleConsumer progress) {
        return options.get(Option.ORDER)
                        .filter(order -> isSegments(engine, order))
                        .isPresent()
                ? BlockLosses.compute(engine, dataset, options, progress)
                : LambdaTable.compute(engine, dataset, options, progress);
    }

    /** Returns the spec of the order that a path should follow, where a fit has this one. */
    static String following(Engine engine, String fitted) {
        return isSegments(engine, fitted) && engine.order(fitted) instanceof Segments segments
                ? segments.pathSpec()
                : LambdaTable.withoutLambda(engine, fitted);
    }

    /** Returns the name of the column that holds the groups, if there are any. */
    Optional<String> groupColumn();

    /** A user's own order may have the name. */
    private static boolean isSegments(Engine engine, String spec) {
        String name = Spec.parse(spec).name();
        return engine.plugins().stream()
                .anyMatch(entry -> entry.plugin() instanceof SegmentsPlugin plugin
                        && plugin.name().equalsIgnoreCase(name));
    }
}
