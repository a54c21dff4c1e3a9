package org.asra.app.repl;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.asra.analysis.export.Exports;
import org.asra.analysis.fit.Models;
import org.asra.analysis.fit.Predictions;
import org.asra.app.tree.Predictor;
import org.asra.app.tree.Workbench;
import org.asra.tables.numbers.Decimals;

/** The {@code predict} command: at typed x, for a file of them, or the other way round for a target. */
final class Predicting {
    /** How many of the last fields of a target's row are results. */
    private static final int TARGET_NUMBERS = 3;

    private final Workbench bench;
    private final Screen screen;
    private final Results results;

    Predicting(Workbench bench, Screen screen) {
        this.bench = bench;
        this.screen = screen;
        this.results = new Results(bench.session(), screen);
    }

    void predict(List<String> words, Map<String, String> keys) {
        String saved = keys.remove("model");
        Predictor predictor = saved == null
                ? new Predictor(bench.fitted().model(), bench.session())
                : Predictor.read(Commands.file(saved), bench.session());
        if (words.isEmpty()) {
            Optional<Path> output = results.file(keys, "output");
            results.table(predictor.targets(keys)::write, output, TARGET_NUMBERS);
        } else if (words.size() > 1 && !predictor.model().classes().isEmpty()) {
            predictor
                    .probabilities(words, keys)
                    .forEach((name, share) -> screen.print(results.shown(name + "," + Decimals.text(share), 1)));
        } else if (words.size() > 1 || isPlace(words.get(0), predictor)) {
            ToDoubleFunction<List<String>> function = predictor.function(keys);
            int size = predictor.dimensions();
            List<String> predictions = IntStream.iterate(0, at -> at < words.size(), at -> at + size)
                    .mapToObj(at -> words.subList(at, Math.min(at + size, words.size())))
                    .map(x -> results.shown(Decimals.text(function.applyAsDouble(x)), 1))
                    .toList();
            predictions.forEach(screen::print);
        } else {
            String output = keys.remove("output");
            Predictions predictions = predictor.predict(Commands.file(words.get(0)), keys);
            results.table(
                    out -> Exports.write(predictions, out),
                    results.file(output),
                    predictions.columns().size());
        }
    }

    /** Tells a lone x, which is a number, a date or one of the model's levels, from the name of a file. */
    private static boolean isPlace(String word, Predictor predictor) {
        return word.matches("[-+.0-9eET:]+|-?inf")
                || Models.axes(predictor.model()).levels().stream().anyMatch(word::equalsIgnoreCase);
    }
}
