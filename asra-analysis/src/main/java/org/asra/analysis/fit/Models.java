package org.asra.analysis.fit;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.asra.InvalidInputException;
import org.asra.analysis.dataset.Axes;
import org.asra.analysis.dataset.Dataset;
import org.asra.analysis.dataset.Edges;
import org.asra.engine.Model;
import org.asra.engine.ModelFile;
import org.asra.tables.io.AtomicFile;
import org.asra.tables.io.Source;

/** Makes, reads and writes the models of chains. */
public final class Models {
    private Models() {}

    /** Refuses a dataset of which no model can be made, so that a caller can find out before solving it. */
    public static void checkChain(Dataset dataset) {
        if (dataset.groups().stream().anyMatch(group -> group.shape() instanceof Edges)) {
            throw new InvalidInputException("a model predicts along a chain, but these rows form a tree");
        }
    }

    /** Returns the model of a fit, which must be of chains. */
    public static ModelFile of(Fit fit) {
        Dataset dataset = fit.dataset();
        List<Model> models = fit.solutions().stream().map(Model::of).toList();
        return dataset.groupColumn()
                .map(column -> ModelFile.of(column, dataset.byName(models)))
                .orElseGet(() -> ModelFile.of(models.get(0)))
                .withColumns(dataset.axes().x(), dataset.axes().y())
                .withDates(dataset.axes().dates())
                .withLevels(dataset.axes().levels());
    }

    /** Returns the axes of the data that a model was fitted on. */
    public static Axes axes(ModelFile model) {
        return new Axes(model.xColumns().get(0), model.yColumn(), model.hasDates(), model.levels());
    }

    /** Reads a model from any source, in any encoding. */
    public static ModelFile read(Source source) {
        return ModelFile.parse(source.text(), source.name());
    }

    /** Writes a model whole or not at all, to a file, a pipe or a device. */
    public static void write(ModelFile model, Path path) {
        AtomicFile.write(path, out -> out.write(model.toJson().getBytes(StandardCharsets.UTF_8)));
    }
}
