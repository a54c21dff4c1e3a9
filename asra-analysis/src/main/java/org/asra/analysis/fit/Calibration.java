package org.asra.analysis.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.asra.InvalidInputException;
import org.asra.Solution;
import org.asra.SolveOptions;
import org.asra.analysis.Option;
import org.asra.analysis.Options;
import org.asra.analysis.dataset.Chain;
import org.asra.analysis.dataset.Dataset;
import org.asra.engine.Classifier;
import org.asra.engine.Engine;
import org.asra.engine.Model;
import org.asra.engine.ModelFile;
import org.asra.engine.Scores;

/**
 * Forecasts of one outcome, each recalibrated and scored.
 *
 * @param classes whether each forecast is the score of the class that it is named for
 * @param rule the name of the score
 */
public record Calibration(List<Forecast> forecasts, boolean classes, String rule) {
    /** A forecast's recalibration, and the scores of each of its groups. */
    public record Forecast(Fit fit, List<Scores> scores) {
        public String name() {
            return fit.dataset().axes().x();
        }
    }

    /** Fits and scores each dataset, whose x is a forecast. The score is the options' loss, else the squared error. */
    public static Calibration of(Engine engine, List<Dataset> datasets, Options options, DoubleConsumer progress) {
        datasets.forEach(Calibration::check);
        List<Forecast> forecasts = new ArrayList<>();
        for (Dataset dataset : datasets) {
            int done = forecasts.size();
            SolveOptions solving =
                    SolveOptions.defaults().progress(share -> progress.accept((done + share) / datasets.size()));
            Fit fit = Fit.solve(engine, dataset, options, solving, Bands.holdsProportions(dataset));
            boolean squared = isSquaredError(dataset, options);
            List<Scores> scores = new ArrayList<>();
            fit.workers().inOrder(fit.solutions().size(), group -> score(engine, fit, group, squared), scores::add);
            forecasts.add(new Forecast(fit, List.copyOf(scores)));
        }
        String rule = isSquaredError(datasets.get(0), options)
                ? "squared error"
                : options.get(Option.LOSS).map(spec -> spec + " loss").orElse("loss");
        return new Calibration(List.copyOf(forecasts), options.isOn(Option.CLASSES), rule);
    }

    /** Refuses forecasts of which no one model can be made, so that a caller can find out before fitting them. */
    public static void checkModel(int forecasts, boolean classes) {
        if (forecasts > 1 && !classes) {
            throw new InvalidInputException("a model holds one forecast, or all the classes under --classes, but here"
                    + " are " + forecasts + " forecasts. Save each on its own");
        }
    }

    /** Returns the first forecast's dataset, whose table and columns, but for x, all share. */
    public Dataset dataset() {
        return forecasts.get(0).fit().dataset();
    }

    /** Returns the model of the only forecast, or of all the classes. */
    public ModelFile model() {
        checkModel(forecasts.size(), classes);
        if (!classes) {
            return Models.of(forecasts.get(0).fit());
        }
        Map<String, Map<String, Model>> byGroup = new LinkedHashMap<>();
        for (Forecast forecast : forecasts) {
            ModelFile own = Models.of(forecast.fit());
            own.groups()
                    .forEach(group -> byGroup.computeIfAbsent(group, name -> new LinkedHashMap<>())
                            .put(forecast.name(), own.model(group)));
        }
        Map<String, Classifier> classifiers = new LinkedHashMap<>();
        byGroup.forEach((group, models) -> classifiers.put(group, new Classifier(models)));
        return dataset()
                .groupColumn()
                .map(column -> ModelFile.ofClasses(column, classifiers))
                .orElseGet(() ->
                        ModelFile.ofClasses(classifiers.values().iterator().next()))
                .withColumns("x", dataset().axes().y());
    }

    private static void check(Dataset dataset) {
        if (!dataset.groups().stream().allMatch(group -> group.shape() instanceof Chain chain && chain.x() != null)) {
            throw new InvalidInputException("there is no forecast to judge. Name its column with --x");
        }
        if (!dataset.axes().isNumeric()) {
            throw new InvalidInputException(
                    "a forecast is a number, but '" + dataset.axes().x() + "' holds dates or levels");
        }
    }

    private static boolean isSquaredError(Dataset dataset, Options options) {
        return options.get(Option.LOSS).isEmpty()
                && dataset.groups().stream()
                        .flatMap(group -> group.nodes().losses().stream())
                        .allMatch(String::isEmpty);
    }

    private static Scores score(Engine engine, Fit fit, int group, boolean squared) {
        Solution solution = fit.solutions().get(group);
        return EachGroup.placing(
                fit.dataset(), group, () -> squared ? Scores.ofSquaredError(solution) : Scores.of(engine, solution));
    }
}
