package org.asra.analysis.export;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.asra.Solution;
import org.asra.analysis.dataset.Axes;
import org.asra.analysis.dataset.Dataset;
import org.asra.analysis.fit.BlockLosses;
import org.asra.analysis.fit.Calibration;
import org.asra.analysis.fit.Fit;
import org.asra.analysis.fit.LambdaTable;
import org.asra.analysis.fit.PathTable;
import org.asra.plot.Labels;
import org.asra.plot.Pictures;
import org.asra.plot.Reliability;
import org.asra.tables.io.AtomicFile;
import org.asra.tables.numbers.Numerals;

/** Writes pictures, whole or not at all, as SVG or PNG by the file's extension. */
public final class Plots {
    private Plots() {}

    /** Refuses a name that is neither, so that a caller can find out before solving. */
    public static void checkName(Path path) {
        var unused = Pictures.Format.of(path);
    }

    /** Draws the data and its fit, with a panel for each group. */
    public static void write(Fit fit, Path path) {
        List<Labels> labels = labels(fit.dataset().axes());
        Map<String, Solution> groups =
                titled(fit.dataset().byName(fit.solutions()), fit.dataset().groupColumn());

        write(
                path,
                format -> isMap(fit)
                        ? Pictures.ofSurfaces(groups, labels, format)
                        : Pictures.ofFits(groups, fit.bands(), labels.get(0), format));
    }

    /** Returns whether a fit is in two x, and so is drawn as a heat map. */
    public static boolean isMap(Fit fit) {
        return fit.solutions().stream()
                .allMatch(solution -> solution.problem().predictors().size() == 2);
    }

    /** Returns the labels of each x. */
    public static List<Labels> labels(Axes axes) {
        return axes.predictors().stream()
                .map(axis -> new Labels(axis.name(), axes.y(), axis.dates(), axis.levels(), axis.falling()))
                .toList();
    }

    /** Draws the cross-validation curve, or the loss by blocks, with a panel for each group. */
    public static void write(PathTable table, Path path) {
        write(
                path,
                format -> table instanceof BlockLosses losses
                        ? Pictures.ofBlockLosses(titled(losses.paths(), table.groupColumn()), format)
                        : Pictures.ofPaths(titled(((LambdaTable) table).paths(), table.groupColumn()), format));
    }

    /** Draws the reliability diagram, with a panel for each forecast and group. */
    public static void write(Calibration calibration, Path path) {
        List<Reliability> panels = new ArrayList<>();
        for (Calibration.Forecast forecast : calibration.forecasts()) {
            Fit fit = forecast.fit();
            Dataset dataset = fit.dataset();
            List<String> groups = List.copyOf(titled(dataset.byName(fit.solutions()), dataset.groupColumn())
                    .keySet());
            for (int group = 0; group < groups.size(); group++) {
                String title = forecast.name() + (groups.get(group).isEmpty() ? "" : ", " + groups.get(group));
                panels.add(new Reliability(
                        title, fit.solutions().get(group), forecast.scores().get(group), fit.band(group)));
            }
        }
        String outcome = calibration.classes()
                ? "share of the class"
                : calibration.dataset().axes().y();
        write(path, format -> Pictures.ofForecasts(panels, outcome, format));
    }

    /** A panel titled just 1 says little, so where all names are numbers they get their column's: type = 1. */
    private static <T> Map<String, T> titled(Map<String, T> groups, Optional<String> column) {
        if (column.isEmpty()
                || groups.keySet().stream()
                        .anyMatch(name -> Numerals.parse(name, '.').isEmpty())) {
            return groups;
        }
        Map<String, T> titled = new LinkedHashMap<>();
        groups.forEach((name, value) -> titled.put(column.get() + " = " + name, value));
        return titled;
    }

    private static void write(Path path, Function<Pictures.Format, byte[]> drawing) {
        try {
            byte[] picture = drawing.apply(Pictures.Format.of(path));
            AtomicFile.write(path, out -> out.write(picture));
        } catch (UnsupportedOperationException e) {
            throw new UncheckedIOException("cannot write " + path + ": " + e.getMessage(), new IOException(e));
        }
    }
}
