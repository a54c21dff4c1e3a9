package org.asra.app.tree;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.asra.InvalidInputException;
import org.asra.analysis.Option;
import org.asra.analysis.Options;
import org.asra.analysis.fit.Models;
import org.asra.analysis.fit.Predictions;
import org.asra.engine.Model;
import org.asra.engine.ModelFile;
import org.asra.tables.io.Source;

/** Applies a model to x that were typed, or to a file of them. */
public record Predictor(ModelFile model, Session session) {
    private static final List<String> VALUE_KEYS = List.of("between", "outside", "group");
    private static final List<String> FILE_KEYS = Stream.concat(
                    Stream.of("between", "outside", "group", "x"),
                    Option.ofFiles().stream().map(Option::key))
            .toList();

    /** Reads a model that {@code --model} or the {@code model} command wrote. */
    public static Predictor read(Path file, Session session) {
        return new Predictor(Models.read(Source.of(file)), session);
    }

    /** Returns the prediction as a function of an x, which is a number or a date. The key group names a group. */
    public ToDoubleFunction<String> function(Map<String, String> keys) {
        Options options = Workbench.options(keys, VALUE_KEYS);
        Model.Between between =
                options.choice(Option.BETWEEN, Model.Between.class).orElse(Model.Between.LINEAR);
        Model.Outside outside =
                options.choice(Option.OUTSIDE, Model.Outside.class).orElse(Model.Outside.CLIP);
        if (!keys.containsKey("group") && !model.groups().contains("")) {
            throw new InvalidInputException("this model has groups; name one with the key group");
        }
        Model chosen = model.model(keys.getOrDefault("group", ""));
        return x -> chosen.predict(Fields.place("x", x, Models.axes(model).first()), between, outside);
    }

    /** Predicts for each row of a file, as {@code asra predict} does. The key group names a column. */
    public Predictions predict(Path file, Map<String, String> keys) {
        Predictions predictions = Predictions.of(model, Source.of(file), Workbench.options(keys, FILE_KEYS));
        session.readable(file);
        session.note(predictions.notes());
        return predictions;
    }
}
