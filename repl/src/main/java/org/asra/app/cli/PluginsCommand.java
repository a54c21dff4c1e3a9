package org.asra.app.cli;

import org.asra.analysis.export.PluginList;
import org.asra.engine.Engine;
import picocli.CommandLine.Model.CommandSpec;

/** {@code asra plugins}: the losses and orders that are loaded. */
final class PluginsCommand implements Subcommand {
    private static final String CHECK = "--check";

    @Override
    public String name() {
        return "plugins";
    }

    @Override
    public void declare(CommandSpec spec) {
        spec.usageMessage().description("List every loss and order, its parameters and where it came from.");
        Flags.add(spec, CHECK, "", "Test each loss against its derivative, and each order on small problems.");
        Flags.addExamples(spec, "asra plugins", "asra plugins --check --plugins my-losses.jar");
    }

    @Override
    public void run(Invocation invocation) {
        Engine engine = invocation.engine();
        invocation.streams().out().println(PluginList.describe(engine));
        if (invocation.isOn(CHECK)) {
            invocation.streams().err().println(PluginList.check(engine));
        }
    }
}
