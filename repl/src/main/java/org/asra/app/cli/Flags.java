package org.asra.app.cli;

import java.util.List;
import java.util.stream.Stream;
import org.asra.analysis.Option;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Declares the options and parameters of commands. */
final class Flags {
    private Flags() {}

    /** Adds what every command takes. */
    static void addCommon(CommandSpec spec) {
        addList(spec, "--script", "FILE.groovy", "Load the losses and orders that a script defines. May repeat.");
        addList(spec, "--plugins", "JAR-OR-FOLDER", "Load plugin jars, as ASRA_PLUGINS also does. May repeat.");
        add(spec, "--debug", "", "Show a stack trace with an error.");
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
        spec.usageMessage()
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .width(100)
                .longOptionsMaxWidth(26);
    }

    static void add(CommandSpec spec, List<Option> options) {
        for (Option option : options) {
            if (Option.repeats(option.key())) {
                addList(spec, option.flag(), option.label(), option.description());
            } else {
                add(spec, option.flag(), option.label(), option.description());
            }
        }
    }

    /** An empty label makes a switch. */
    static void add(CommandSpec spec, String flag, String label, String description) {
        OptionSpec.Builder option = OptionSpec.builder(flag).description(description);
        spec.addOption((label.isEmpty()
                        ? option.type(boolean.class).arity("0")
                        : option.type(String.class).paramLabel(label))
                .build());
    }

    static void addParameter(CommandSpec spec, String label, String description) {
        addParameter(spec, label, description, true);
    }

    static void addOptionalParameter(CommandSpec spec, String label, String description) {
        addParameter(spec, label, description, false);
    }

    private static void addParameter(CommandSpec spec, String label, String description, boolean required) {
        spec.addPositional(PositionalParamSpec.builder()
                .index(Integer.toString(spec.positionalParameters().size()))
                .required(required)
                .arity(required ? "1" : "0..1")
                .type(String.class)
                .paramLabel(label)
                .description(description)
                .build());
    }

    static void addExamples(CommandSpec spec, String... examples) {
        spec.usageMessage()
                .footerHeading("%nExamples:%n")
                .footer(Stream.of(examples).map(line -> "  " + line).toArray(String[]::new));
    }

    static void addList(CommandSpec spec, String flag, String label, String description) {
        spec.addOption(OptionSpec.builder(flag)
                .type(String[].class)
                .arity("1")
                .paramLabel(label)
                .description(description)
                .build());
    }
}
