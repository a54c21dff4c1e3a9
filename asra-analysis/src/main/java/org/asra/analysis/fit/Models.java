package org.asra.app.operations;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.asra.InvalidInputException;
import org.asra.app.io.AtomicFile;
import org.asra.app.io.Source;
import org.asra.engine.Model;
import org.jspecify.annotations.Nullable;

/**
 * The fit of a chain, or of one chain for each group, in the form that predicts at new x.
 *
 * @param axes the columns that were fitted
 * @param groupColumn the column that held the groups, or null if there were none
 * @param models each group's model by its name, which is empty where there were no groups
 */
public record FittedModel(Axes axes, @Nullable String groupColumn, Map<String, Model> models) {
    /** Keeps a copy of the models, in their order. */
    public FittedModel {
        models = Collections.unmodifiableMap(new LinkedHashMap<>(models));
    }

    /** Refuses a dataset of which no model can be made, so that a caller can find out before solving it. */
    public static void checkChain(Dataset dataset) {
        if (dataset.groups().stream().anyMatch(group -> group.shape() instanceof Edges)) {
            throw new InvalidInputException("a model predicts along a chain, but these rows form a tree");
        }
    }

    /** Returns the model of a fit, which must be of chains. */
    public static FittedModel of(Fit fit) {
        Dataset dataset = fit.dataset();
        Map<String, Model> models =
                dataset.byName(fit.solutions().stream().map(Model::of).toList());
        return new FittedModel(dataset.axes(), dataset.groupColumn().orElse(null), models);
    }

    /** Reads a model that this version, or an earlier one, wrote. */
    public static FittedModel read(Source source) {
        return ModelFile.read(source);
    }

    /** Writes the model as JSON, whole or not at all. */
    public void write(Path path) {
        AtomicFile.write(path, out -> ModelFile.write(this, out));
    }

    /** Predicts for each row of a file, as the options x, group, between, outside and those for files say. */
    public Predictions predict(Source source, Options options) {
        return Predictions.of(this, source, options);
    }
}
