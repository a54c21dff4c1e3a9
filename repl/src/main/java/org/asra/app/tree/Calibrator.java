package org.asra.app.tree;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.asra.InvalidInputException;
import org.asra.analysis.Option;
import org.asra.analysis.Options;
import org.asra.analysis.dataset.Dataset;
import org.asra.analysis.fit.Calibration;
import org.asra.analysis.read.Forecasts;
import org.asra.engine.Engine;
import org.asra.tables.io.Source;

/** Judges the forecasts in a file, or the x of a bench's tree. The tree and its fit stay as they are. */
public record Calibrator(Workbench bench) {
    /** The options of {@link #ofFile}. */
    public static final List<String> KEYS = Stream.concat(Option.ofCalibration().stream(), Option.ofFiles().stream())
            .map(Option::key)
            .toList();

    private static final List<String> TREE_KEYS =
            Workbench.SOLVE_KEYS.stream().filter(KEYS::contains).toList();

    /** Does what {@code asra calibrate} does. */
    public Calibration ofFile(Path file, Map<String, String> keys) {
        Options options = Workbench.options(keys, KEYS);
        Forecasts forecasts = Forecasts.read(Source.of(file), options);
        bench.session().readable(file);
        bench.session().note(forecasts.notes());
        return calibrate(bench.session().plugins().freshEngine(), forecasts.datasets(), options);
    }

    /** Takes the tree's x as the forecast, with the tree's loss, order and bounds unless the keys have others. */
    public Calibration ofTree(Map<String, String> keys) {
        Tree tree = bench.tree();
        boolean namesColumns = keys.keySet().stream().anyMatch(key -> KEYS.contains(key) && !TREE_KEYS.contains(key));
        if (namesColumns || !tree.settings().byX() || tree.settings().axes().hasSeveralX()) {
            throw new InvalidInputException("calibrate takes a file with its columns, or else a tree that is a chain by"
                    + " one x, which is then the forecast");
        }
        Options options = Workbench.options(tree.settings().with(keys).defaults(), TREE_KEYS);
        Engine engine = bench.session().plugins().freshEngine();
        return calibrate(engine, List.of(new Snapshot(tree, engine, options).dataset), options);
    }

    private Calibration calibrate(Engine engine, List<Dataset> datasets, Options options) {
        return bench.session().withProgress(progress -> Calibration.of(engine, datasets, options, progress));
    }
}
