package org.asra.app.cli;

import java.util.List;
import org.asra.InvalidInputException;
import org.asra.analysis.Option;
import org.asra.analysis.Options;
import org.asra.analysis.export.Exports;
import org.asra.analysis.export.Format;
import org.asra.analysis.export.Listing;
import org.asra.analysis.fit.Models;
import org.asra.analysis.fit.Predictions;
import org.asra.analysis.fit.Target;
import org.asra.engine.ModelFile;
import picocli.CommandLine.Model.CommandSpec;

/** {@code asra predict}: a saved model applied to new x. */
final class PredictCommand implements Subcommand {
    @Override
    public String name() {
        return "predict";
    }

    @Override
    public void declare(CommandSpec spec) {
        spec.usageMessage().description("Apply a saved model to new x, or find the x at which it reaches a target.");
        Flags.addParameter(spec, "MODEL.json", "What solve or calibrate wrote with --model.");
        Flags.addOptionalParameter(spec, "FILE", "A table of new x; - is standard input. Not with --target.");
        Flags.addList(
                spec,
                Option.X.flag(),
                "COLUMN",
                "The new x, once for each of the model's. Default: as when it was fitted.");
        Flags.add(spec, Option.GROUP.flag(), "COLUMN", "Each row's group. Default: as when the model was fitted.");
        Flags.add(spec, List.of(Option.TARGET, Option.BETWEEN, Option.OUTSIDE));
        Outputs.declare(spec);
        Flags.add(spec, Option.ofFiles());
        Flags.addExamples(
                spec,
                "asra solve examples/dose-response.csv --x dose --y response --model model.json",
                "asra predict model.json examples/new-doses.csv --between centered --outside nan",
                "asra predict model.json --target 5");
    }

    @Override
    public void run(Invocation invocation) {
        Outputs outputs = new Outputs(invocation);
        if (outputs.format(Format.CSV) != Format.CSV) {
            throw new InvalidInputException("predictions are written as CSV, and not as JSON");
        }
        Options options = invocation.options();
        boolean inverse = options.get(Option.TARGET).isPresent();
        if (inverse != invocation.parameter(1).isEmpty()) {
            throw new InvalidInputException(
                    "after the model, give a FILE of new x or a --target" + (inverse ? ", not both" : ""));
        }
        ModelFile model = Models.read(invocation.source(0));
        if (inverse) {
            outputs.write(Listing.of(Target.find(model, options), model)::write);
            return;
        }
        Predictions predictions = Predictions.of(model, invocation.source(1), options);
        invocation.note(predictions.notes());
        outputs.write(out -> Exports.write(predictions, out));
    }
}
