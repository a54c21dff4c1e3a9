package org.asra.app.repl;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.asra.InvalidInputException;
import org.asra.Order;
import org.asra.Solution;
import org.asra.SolveOptions;
import org.asra.Stage;
import org.asra.analysis.export.BlockTable;
import org.asra.analysis.export.CalibrationExport;
import org.asra.analysis.export.Exports;
import org.asra.analysis.export.Format;
import org.asra.analysis.export.PathExport;
import org.asra.analysis.export.Plots;
import org.asra.analysis.export.Summary;
import org.asra.analysis.fit.Calibration;
import org.asra.analysis.fit.Models;
import org.asra.analysis.fit.PathTable;
import org.asra.analysis.fit.Predictions;
import org.asra.app.repl.Screen.Ink;
import org.asra.app.tree.Calibrator;
import org.asra.app.tree.Fitted;
import org.asra.app.tree.Predictor;
import org.asra.app.tree.Workbench;
import org.asra.tables.io.AtomicFile;
import org.asra.tables.io.Text;
import org.asra.tables.numbers.Decimals;
import org.jspecify.annotations.Nullable;

/** The commands that go beyond the fit itself: {@code blocks}, {@code plot}, {@code trace}, {@code path} and {@code predict}. */
final class Analyses {
    private static final int ROWS_A_STAGE = 4;
    private static final int MOST_TABLE_ROWS = 100;
    private static final int PATH_NUMBERS = 4;
    private static final int SCORES = 4;
    private static final int TARGET_NUMBERS = 3;

    private final Workbench bench;
    private final Screen screen;

    Analyses(Workbench bench, Screen screen) {
        this.bench = bench;
        this.screen = screen;
    }

    /** Writes the table of blocks, or shows its first rows. */
    void blocks(Optional<Path> file, int most) {
        if (file.isPresent()) {
            BlockTable.write(bench.fitted().whole(), bench.session().writable(file.get()));
            screen.note("Wrote " + file.get() + ".");
            return;
        }
        List<BlockTable.Row> all = BlockTable.of(bench.fitted().whole());
        List<BlockTable.Row> rows = all.subList(0, Math.min(most, all.size()));
        new TextTable()
                .words("group", cells(rows, BlockTable.Row::group))
                .numbers("block", cells(rows, BlockTable.Row::block), Ink.PLAIN)
                .numbers("start", cells(rows, BlockTable.Row::start), Ink.PLAIN)
                .numbers("end", cells(rows, BlockTable.Row::end), Ink.PLAIN)
                .numbers("rows", cells(rows, BlockTable.Row::rows), Ink.PLAIN)
                .numbers(
                        "fit",
                        cells(rows, row -> screen.piped() ? Decimals.text(row.fit()) : Screen.brief(row.fit())),
                        Ink.FIT)
                .print(screen);
        if (rows.size() < all.size()) {
            screen.note(Text.count(all.size() - rows.size(), "more block")
                    + "; see them with blocks rows=N, or blocks FILE.");
        }
    }

    void plot(Optional<Path> file, Map<String, String> keys) {
        if (file.isEmpty()) {
            Optional<String> group = Optional.ofNullable(keys.get("group"));
            Fitted fitted = bench.fitted();
            if (Plots.isMap(fitted.whole())) {
                TextMap.draw(screen, fitted.whole(), group);
            } else {
                new TextPlot(screen, bench.tree(), fitted).draw(group);
            }
            return;
        }
        if (!keys.isEmpty()) {
            throw new InvalidInputException("a picture has a panel for every group, so it takes no group");
        }
        Plots.write(bench.fitted().whole(), bench.session().writable(file.get()));
        screen.note("Wrote " + file.get() + ".");
    }

    /** Replays the stage that adds one node, or else as many from the start as the rows will hold. */
    void trace(Optional<String> id, int rows) {
        Optional<Integer> slot = id.map(bench.tree().graph()::nodeNamed);
        Fitted fitted = bench.fitted();
        if (slot.isPresent()) {
            Solution solution = fitted.solutionAt(slot.get());
            replay(solution, stage -> {
                boolean found = stage.node() == fitted.numberOf(slot.get());
                if (found) {
                    new TraceView(screen, solution.problem()).show(stage);
                }
                return !found;
            });
            return;
        }
        int most = Math.max(1, rows / ROWS_A_STAGE);
        int[] shown = {0};
        for (Solution solution : fitted.whole().solutions()) {
            if (shown[0] < most) {
                replay(solution, stage -> {
                    new TraceView(screen, solution.problem()).show(stage);
                    return ++shown[0] < most;
                });
            }
        }
        if (shown[0] < bench.tree().graph().nodeCount()) {
            screen.wrap("That is " + shown[0] + " of "
                    + Text.count(bench.tree().graph().nodeCount(), "node")
                    + ". See more with trace ID or trace rows=N.");
        }
    }

    void path(Map<String, String> keys) {
        Optional<Path> output = output(keys.remove("output"));
        Optional<Path> picture = output(keys.remove("plot"));
        picture.ifPresent(Plots::checkName);
        Format format = output.map(Format::of).orElse(Format.CSV);
        PathTable table = bench.path(keys);
        write(out -> PathExport.write(table, format, out), output, PATH_NUMBERS);
        picture.ifPresent(file -> Plots.write(table, file));
        screen.note(Summary.of(table));
    }

    void calibrate(Optional<Path> file, Map<String, String> keys) {
        file.ifPresent(bench.session()::readable);
        Optional<Path> output = output(keys.remove("output"));
        Optional<Path> picture = output(keys.remove("plot"));
        Optional<Path> saved = output(keys.remove("model"));
        picture.ifPresent(Plots::checkName);
        Format format = output.map(Format::of).orElse(Format.CSV);
        Calibrator calibrator = new Calibrator(bench);
        Calibration calibration = file.isPresent() ? calibrator.ofFile(file.get(), keys) : calibrator.ofTree(keys);
        saved.ifPresent(path -> Models.write(calibration.model(), path));
        write(out -> CalibrationExport.write(calibration, format, out), output, SCORES);
        picture.ifPresent(path -> Plots.write(calibration, path));
        screen.note(Summary.of(calibration));
    }

    void predict(List<String> words, Map<String, String> keys) {
        String saved = keys.remove("model");
        Predictor predictor = saved == null
                ? new Predictor(bench.fitted().model(), bench.session())
                : Predictor.read(Commands.file(saved), bench.session());
        if (words.isEmpty()) {
            Optional<Path> output = output(keys.remove("output"));
            write(predictor.targets(keys)::write, output, TARGET_NUMBERS);
        } else if (words.size() > 1 && !predictor.model().classes().isEmpty()) {
            predictor
                    .probabilities(words, keys)
                    .forEach((name, share) -> screen.print(shown(name + "," + Decimals.text(share), 1)));
        } else if (words.size() > 1 || words.get(0).matches("[-+.0-9eET:]+")) {
            ToDoubleFunction<List<String>> function = predictor.function(keys);
            int size = predictor.dimensions();
            List<String> predictions = IntStream.iterate(0, at -> at < words.size(), at -> at + size)
                    .mapToObj(at -> words.subList(at, Math.min(at + size, words.size())))
                    .map(x -> shown(Decimals.text(function.applyAsDouble(x)), 1))
                    .toList();
            predictions.forEach(screen::print);
        } else {
            String output = keys.remove("output");
            Predictions predictions = predictor.predict(Commands.file(words.get(0)), keys);
            write(
                    out -> Exports.write(predictions, out),
                    output(output),
                    predictions.columns().size());
        }
    }

    private static List<String> cells(List<BlockTable.Row> rows, Function<BlockTable.Row, Object> field) {
        return rows.stream().map(field).map(Object::toString).toList();
    }

    /** Runs ASRA with the prices of a solution, for as long as the listener asks for more. */
    private void replay(Solution solution, Predicate<Stage> wantsMore) {
        var unused = solution.problem().forest(); // says why, if there is none to trace
        SolveOptions traced = SolveOptions.defaults().trace(stage -> {
            if (!wantsMore.test(stage)) {
                throw new Enough();
            }
        });
        try {
            bench.session()
                    .plugins()
                    .engine()
                    .solve(
                            solution.problem().toBuilder()
                                    .order(Order.of(solution.prices()))
                                    .build(),
                            traced);
        } catch (Enough expected) {
            // A stage costs O(n) to report, so the whole trace of a large tree would never end.
        }
    }

    private Optional<Path> output(@Nullable String name) {
        return Optional.ofNullable(name).map(Commands::file).map(bench.session()::writable);
    }

    /** Writes a table to a file, or shows it; a terminal gets only the start of a long one. */
    private void write(AtomicFile.Content table, Optional<Path> output, int results) {
        if (output.isPresent()) {
            AtomicFile.write(output.get(), table);
            screen.note("Wrote " + output.get() + ".");
            return;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            table.writeTo(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        List<String> lines = bytes.toString(StandardCharsets.UTF_8).lines().toList();
        int most = screen.piped() ? lines.size() : MOST_TABLE_ROWS;
        lines.stream().limit(most).map(line -> shown(line, results)).forEach(screen::print);
        if (lines.size() > most) {
            screen.note(Text.count(lines.size() - most, "more row") + "; output=FILE writes them all.");
        }
    }

    /** Returns a row as it is shown: on a terminal, the results in its last fields have six digits. */
    private String shown(String row, int results) {
        String[] fields = row.split(",", -1);
        for (int at = Math.max(0, fields.length - results); at < fields.length; at++) {
            if (!screen.piped() && fields[at].matches("-?\\d+\\.\\d+(E-?\\d+)?")) {
                fields[at] = Screen.brief(Double.parseDouble(fields[at]));
            }
        }
        return String.join(",", fields);
    }

    private static final class Enough extends RuntimeException {
        private static final long serialVersionUID = 1;
    }
}
