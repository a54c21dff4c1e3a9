package org.asra.app.cli;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.asra.analysis.Option;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** A command's help, with its options under headings. Picocli's own groups would also change how options are parsed. */
final class HelpPage {
    private static final List<String> OUTPUTS =
            List.of(Outputs.OUTPUT, Outputs.FORMAT, Outputs.BLOCK_TABLE, Outputs.PLOT, Outputs.MODEL);

    private enum Heading {
        COLUMNS("Columns"),
        GRAPH("Trees and graphs"),
        FIT("The fit"),
        PREDICTION("Prediction"),
        OUTPUT("Output"),
        FILE("Reading the file (detected unless given)"),
        GENERAL("General");

        private final String title;

        Heading(String title) {
            this.title = title;
        }
    }

    private HelpPage() {}

    /** Under each heading, the options keep the order in which the command declares them. */
    static String of(CommandLine command) {
        command.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, HelpPage::options);
        return command.getUsageMessage(Help.Ansi.OFF);
    }

    private static String options(Help help) {
        Map<Heading, List<OptionSpec>> sections = help.commandSpec().options().stream()
                .collect(Collectors.groupingBy(
                        option -> heading(option.longestName()),
                        () -> new EnumMap<>(Heading.class),
                        Collectors.toList()));
        StringBuilder text = new StringBuilder();
        sections.forEach((heading, options) -> text.append(help.createHeading("%n%s:%n", heading.title))
                .append(help.optionListExcludingGroups(options)));
        return text.toString();
    }

    private static Heading heading(String flag) {
        return Stream.of(Option.values())
                .filter(option -> option.flag().equals(flag))
                .findFirst()
                .map(HelpPage::heading)
                .orElse(OUTPUTS.contains(flag) ? Heading.OUTPUT : Heading.GENERAL);
    }

    private static Heading heading(Option option) {
        return switch (option) {
            case Y, X, FALLING, ID, WEIGHT, GROUP, TRIALS, USE, EVENT, LEVELS, CLASSES, SKIP_UNUSABLE ->
                Heading.COLUMNS;
            case PARENT, EDGES, TREE, LENGTHS -> Heading.GRAPH;
            case LOSS, ORDER, LOWER, UPPER, LAMBDAS, FOLDS, SOLVER, THREADS -> Heading.FIT;
            case TARGET, BETWEEN, OUTSIDE -> Heading.PREDICTION;
            case BAND, TRACE -> Heading.OUTPUT;
            case SHEET, HEADER, SEPARATOR, DECIMAL, DATES, MISSING, ENCODING -> Heading.FILE;
        };
    }
}
