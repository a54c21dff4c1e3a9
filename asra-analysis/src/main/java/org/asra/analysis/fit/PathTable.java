package org.asra.analysis.fit;

import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.asra.analysis.Option;
import org.asra.analysis.Options;
import org.asra.analysis.dataset.Dataset;
import org.asra.engine.Engine;
import org.asra.engine.internal.spec.Spec;
import org.asra.spi.Parameter;

/** How each group's fit changes with its order's lambda, or under {@code segments} with its number of blocks. */
public sealed interface PathTable permits LambdaTable, BlockLosses {
    /** The order that a path follows unless it is given another. */
    String USUAL_ORDER = "total-variation";

    /** Follows the options' order. */
    static PathTable of(Engine engine, Dataset dataset, Options given, DoubleConsumer progress) {
        String order = given.get(Option.ORDER).orElse(USUAL_ORDER);
        Options options = given.with(Option.ORDER, order);
        return BlockLosses.isSegments(engine, order)
                ? BlockLosses.compute(engine, dataset, options, progress)
                : LambdaTable.compute(engine, dataset, options, progress);
    }

    /** Returns the spec of the order that a path should follow, where a fit has this one. */
    static String following(Engine engine, String fitted) {
        boolean segments = BlockLosses.isSegments(engine, fitted);
        return OrderSpecs.plugin(engine, fitted)
                .filter(order -> segments
                        || order.parameters().stream().map(Parameter::name).anyMatch("lambda"::equals))
                .map(order -> OrderSpecs.text(Spec.parse(fitted)
                        .keyed(order.parameters())
                        .without("blocks")
                        .without(segments ? "penalty" : "lambda")))
                .orElse(USUAL_ORDER);
    }

    /** Returns the name of the column that holds the groups, if there are any. */
    Optional<String> groupColumn();
}
