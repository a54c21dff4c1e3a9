package org.asra.app.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.asra.analysis.Option;
import org.asra.analysis.Options;
import org.asra.analysis.export.BlockTable;
import org.asra.analysis.export.CalibrationExport;
import org.asra.analysis.export.Format;
import org.asra.analysis.export.Plots;
import org.asra.analysis.export.Summary;
import org.asra.analysis.fit.Calibration;
import org.asra.analysis.fit.Models;
import org.asra.analysis.read.Forecasts;
import org.asra.engine.Engine;
import picocli.CommandLine.Model.CommandSpec;

/** {@code asra calibrate}: how good forecasts are, and how to mend them. */
final class CalibrateCommand implements Subcommand {
    @Override
    public String name() {
        return "calibrate";
    }

    @Override
    public void declare(CommandSpec spec) {
        spec.usageMessage()
                .description("Split each forecast's score into miscalibration, discrimination and uncertainty.");
        Flags.addParameter(spec, "FILE", "CSV, Excel, JSON or Parquet; - is standard input.");
        Flags.addList(spec, Option.X.flag(), "COLUMN", "A forecast. May repeat. Default: the column x.");
        Flags.add(spec, Option.Y.flag(), "COLUMN", "The outcomes. Default: the column y.");
        Flags.add(spec, Option.LOSS.flag(), "SPEC", "The score. Default: the squared error, which is Brier's.");
        Flags.add(
                spec,
                Option.ofCalibration().stream()
                        .filter(option ->
                                !List.of(Option.X, Option.Y, Option.LOSS).contains(option))
                        .toList());
        Outputs.declare(spec);
        Outputs.declareFormat(spec);
        Flags.add(spec, Outputs.BLOCK_TABLE, "FILE.csv", "Write a row for each block, or bin, of each forecast.");
        Flags.add(spec, Outputs.PLOT, "FILE.svg|png", "Draw the reliability diagram.");
        Flags.add(spec, Outputs.MODEL, "FILE.json", "Save the recalibration for asra predict.");
        Flags.add(spec, Option.ofFiles());
        Flags.addExamples(
                spec,
                "asra calibrate examples/scores.csv --x score --y outcome --band 0.95 --plot reliability.svg",
                "asra calibrate examples/pets.csv --x cat --x dog --x owl --y label --classes --model pets.json");
    }

    @Override
    public void run(Invocation invocation) {
        Options options = invocation.options();
        Outputs outputs = new Outputs(invocation);
        Format format = outputs.format(Format.CSV);
        Optional<Path> model = invocation.path(Outputs.MODEL);
        if (model.isPresent()) {
            Calibration.checkModel(options.all(Option.X).size(), options.isOn(Option.CLASSES));
        }
        Engine engine = invocation.engine();
        Forecasts forecasts = Forecasts.read(invocation.source(0), options);
        invocation.note(forecasts.notes());

        Calibration calibration =
                invocation.withProgress(progress -> Calibration.of(engine, forecasts.datasets(), options, progress));
        model.ifPresent(path -> Models.write(calibration.model(), path));
        invocation.path(Outputs.PLOT).ifPresent(path -> Plots.write(calibration, path));
        invocation.path(Outputs.BLOCK_TABLE).ifPresent(path -> BlockTable.write(calibration, path));
        outputs.write(out -> CalibrationExport.write(calibration, format, out));
        invocation.streams().err().println(Summary.of(calibration));
    }
}
