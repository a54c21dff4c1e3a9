package org.asra.app.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.asra.InvalidInputException;
import org.asra.SolveOptions;
import org.asra.analysis.Option;
import org.asra.analysis.Options;
import org.asra.analysis.dataset.Dataset;
import org.asra.analysis.export.BlockTable;
import org.asra.analysis.export.Exports;
import org.asra.analysis.export.Format;
import org.asra.analysis.export.Plots;
import org.asra.analysis.export.Summary;
import org.asra.analysis.fit.Fit;
import org.asra.analysis.fit.Models;
import org.asra.engine.Engine;
import picocli.CommandLine.Model.CommandSpec;

/** {@code asra solve}: a file in, its certified fit out. */
final class SolveCommand implements Subcommand {
    @Override
    public String name() {
        return "solve";
    }

    @Override
    public void declare(CommandSpec spec) {
        spec.usageMessage().description("Fit a table, and print its rows with their fit, block and dual.");
        Flags.addParameter(spec, "FILE", "CSV, Excel, JSON, Parquet or SWC; - is standard input.");
        Flags.add(spec, Option.ofColumns());
        Flags.add(spec, Option.ofFits());
        Outputs.declare(spec);
        Outputs.declareFormat(spec);
        Flags.add(spec, Outputs.BLOCK_TABLE, "FILE.csv", "Write a row for each block: its start, end, rows and fit.");
        Flags.add(spec, Outputs.PLOT, "FILE.svg|png", "Draw the data and the fit.");
        Flags.add(spec, Outputs.MODEL, "FILE.json", "Save the fit in one or several x for asra predict.");
        Flags.add(spec, Option.ofFiles());
        Flags.addExamples(
                spec,
                "asra solve examples/dose-response.csv --x dose --y response",
                "asra solve examples/sensor.csv --x day --y level --order 'total-variation(lambda=cv)'",
                "asra solve examples/sensor.csv --x day --y level --order segments --block-table blocks.csv",
                "asra solve examples/paper.csv --trace");
    }

    @Override
    public void run(Invocation invocation) {
        Options options = invocation.options();
        Outputs outputs = new Outputs(invocation);
        boolean traced = options.isOn(Option.TRACE);
        Format format = outputs.format(traced ? Format.JSON : Format.CSV);
        if (traced && format != Format.JSON) {
            throw new InvalidInputException("--trace is written as JSON, and not as CSV");
        }
        Engine engine = invocation.engine();
        Dataset dataset = invocation.dataset();
        Optional<Path> model = invocation.path(Outputs.MODEL);
        if (model.isPresent()) {
            Models.requireX(dataset);
        }

        Fit fit = invocation.withProgress(progress ->
                Fit.solve(engine, dataset, options, SolveOptions.defaults().progress(progress)));
        model.ifPresent(path -> Models.write(Models.of(fit), path));
        invocation.path(Outputs.PLOT).ifPresent(path -> Plots.write(fit, path));
        invocation.path(Outputs.BLOCK_TABLE).ifPresent(path -> BlockTable.write(fit, path));
        outputs.write(out -> Exports.write(fit, format, out));
        invocation.streams().err().println(Summary.of(fit));
    }
}
