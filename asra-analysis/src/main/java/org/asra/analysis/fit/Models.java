package org.asra.analysis.fit;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.asra.Interval;
import org.asra.InvalidInputException;
import org.asra.Solution;
import org.asra.analysis.dataset.Axes;
import org.asra.analysis.dataset.Axis;
import org.asra.analysis.dataset.Dataset;
import org.asra.analysis.dataset.Edges;
import org.asra.engine.Model;
import org.asra.engine.ModelFile;
import org.asra.engine.PointModel;
import org.asra.engine.XColumn;
import org.asra.tables.io.AtomicFile;
import org.asra.tables.io.Source;

/** Makes, reads and writes the models of chains, and of hard orders in several x. */
public final class Models {
    private Models() {}

    /** Refuses a dataset of which no model can be made, so that a caller can find out before solving it. */
    public static void requireX(Dataset dataset) {
        if (dataset.groups().stream().anyMatch(group -> group.shape() instanceof Edges)) {
            throw new InvalidInputException(
                    "a model predicts along a chain or from several x, but these rows form a tree or a graph");
        }
    }

    /** Returns the model of a fit, which must be of chains or under a hard order in several x. */
    public static ModelFile of(Fit fit) {
        Dataset dataset = fit.dataset();
        Axes axes = dataset.axes();
        ModelFile file;
        if (fit.solutions().get(0).problem().predictors().size() > 1) {
            List<PointModel> models = fit.solutions().stream()
                    .map(solution -> pointModel(solution, axes))
                    .toList();
            file = dataset.groupColumn()
                    .map(column -> ModelFile.ofPoints(column, dataset.byName(models)))
                    .orElseGet(() -> ModelFile.ofPoints(models.get(0)));
        } else {
            List<Model> models = IntStream.range(0, fit.solutions().size())
                    .mapToObj(group -> {
                        Model model = Model.of(fit.solutions().get(group));
                        return fit.band(group).map(model::withBand).orElse(model);
                    })
                    .toList();
            file = dataset.groupColumn()
                    .map(column -> ModelFile.of(column, dataset.byName(models)))
                    .orElseGet(() -> ModelFile.of(models.get(0)));
        }
        List<XColumn> columns = axes.predictors().stream()
                .limit(file.columns().size())
                .map(axis -> new XColumn(axis.name(), axis.dates(), axis.levels()))
                .toList();
        return file.withColumns(columns, axes.y());
    }

    /** Returns the axes of the data that a model was fitted on. None is falling, since a model takes x as the user writes it. */
    public static Axes axes(ModelFile model) {
        return new Axes(
                model.columns().stream()
                        .map(column -> new Axis(column.name(), column.dates(), column.levels(), false))
                        .toList(),
                model.yColumn());
    }

    /** Returns a group's prediction as a function of all its x. */
    public static ToDoubleFunction<double[]> function(
            ModelFile file, String group, Model.Between between, Model.Outside outside) {
        if (file.hasPoints()) {
            PointModel model = file.pointModel(group);
            return x -> model.predict(x, between, outside);
        }
        Model model = file.model(group);
        return x -> model.predict(x[0], between, outside);
    }

    /** Returns the range of one x in a group's model. */
    static Interval range(ModelFile file, String group, int axis) {
        List<String> classes = file.classes();
        if (!classes.isEmpty()) {
            return Objects.requireNonNull(file.classifier(group).models().get(classes.get(axis)))
                    .range();
        }
        return file.hasPoints()
                ? file.pointModel(group).range(axis)
                : file.model(group).range();
    }

    private static PointModel pointModel(Solution solution, Axes axes) {
        PointModel model = PointModel.of(solution);
        for (int axis = 0; axis < model.dimensions(); axis++) {
            model = axes.predictors().get(axis).falling() ? model.negated(axis) : model;
        }
        return model;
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
