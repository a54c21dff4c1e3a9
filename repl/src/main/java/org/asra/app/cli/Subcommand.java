package org.asra.app.cli;

import picocli.CommandLine.Model.CommandSpec;

/** One subcommand. Each is declared through picocli's API, since reading annotations would slow every start. */
interface Subcommand {
    String name();

    /** Adds the description, parameters, options and examples. */
    void declare(CommandSpec spec);

    /** Does the work, and throws if it fails. */
    void run(Invocation invocation);
}
