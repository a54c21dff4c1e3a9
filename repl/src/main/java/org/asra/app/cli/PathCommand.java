package org.asra.app.cli;

import java.util.List;
import org.asra.analysis.Option;
import org.asra.analysis.dataset.Dataset;
import org.asra.analysis.export.Format;
import org.asra.analysis.export.PathExport;
import org.asra.analysis.export.Plots;
import org.asra.analysis.export.Summary;
import org.asra.analysis.fit.PathTable;
import org.asra.engine.Engine;
import picocli.CommandLine.Model.CommandSpec;

/** {@code asra path}: how the fit changes with lambda, or with the number of blocks. */
final class PathCommand implements Subcommand {
    @Override
    public String name() {
        return "path";
    }

    @Override
    public void declare(CommandSpec spec) {
        spec.usageMessage().description("Print the loss for a range of lambdas, or for each number of blocks.");
        Flags.addParameter(spec, "FILE", "CSV, Excel, JSON, Parquet or SWC; - is standard input.");
        Flags.add(spec, Option.ofColumns());
        Flags.add(
                spec,
                Option.ORDER.flag(),
                "SPEC",
                "An order without its lambda, or segments. Default: total-variation.");
        Flags.add(spec, List.of(Option.LAMBDAS, Option.FOLDS));
        Flags.add(spec, List.of(Option.LOSS, Option.LOWER, Option.UPPER, Option.SOLVER, Option.THREADS));
        Outputs.declare(spec);
        Outputs.declareFormat(spec);
        Flags.add(spec, Outputs.PLOT, "FILE.svg|png", "Draw the cross-validation curve, or the loss by blocks.");
        Flags.add(spec, Option.ofFiles());
        Flags.addExamples(
                spec,
                "asra path examples/sensor.csv --x day --y level --order total-variation --plot cv.svg",
                "asra path examples/sensor.csv --x day --y level --order segments --plot elbow.svg");
    }

    @Override
    public void run(Invocation invocation) {
        Outputs outputs = new Outputs(invocation);
        Format format = outputs.format(Format.CSV);
        Engine engine = invocation.engine();
        Dataset dataset = invocation.dataset();

        PathTable table =
                invocation.withProgress(progress -> PathTable.of(engine, dataset, invocation.options(), progress));
        invocation.path(Outputs.PLOT).ifPresent(path -> Plots.write(table, path));
        outputs.write(out -> PathExport.write(table, format, out));
        invocation.streams().err().println(Summary.of(table));
    }
}
