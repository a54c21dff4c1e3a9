package org.asra.analysis;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A setting of an operation. Its key is a flag on the command line, and a {@code key=value} in the REPL and scripts. */
public enum Option {
    Y("COLUMN", "The observations; any column goes by name, else by place from 1. Default: the column y."),
    X("COLUMN", "Numbers or dates that put the rows in order. May repeat. Default: the column x."),
    FALLING("COLUMN", "Reverse this x, so that the fit falls with it. May repeat."),
    ID("COLUMN", "The nodes' names. Default: the column id, else row numbers."),
    PARENT("COLUMN", "Each row's parent. Default: the column parent, else the rows form a chain."),
    WEIGHT("COLUMN", "The weight of each row's loss."),
    GROUP("COLUMN", "Take each group of rows apart."),
    TRIALS("COLUMN", "y is a count out of this many: fit y/trials with weight trials."),
    USE("NAMES", "With --y, still read these of weight,loss,lambda,mu,lower,upper."),
    EVENT("LABEL", "y is 1 where it is this label, and 0 at any other. yes and no need no option."),
    LEVELS("A,B,...", "x is text, in this order."),
    SKIP_UNUSABLE("", "Leave out rows with no x, or whose id is not in the --tree."),
    EDGES("FILE", "A table from,to[,lambda,mu] of any directed graph, in place of parent."),
    TREE("FILE", "A Newick or NEXUS tree whose labels are the table's ids."),
    LENGTHS("", "Divide each edge's prices by its branch length in the --tree."),
    SHEET("NAME", "A workbook's sheet, by name or number."),
    HEADER("LINE", "The header's line; 0 if there is none, and columns are named 1, 2, ..."),
    SEPARATOR("CHAR", "What separates fields: a character, tab or space."),
    DECIMAL("MARK", "The decimal mark: point or comma."),
    DATES("ORDER", "The order in a date such as 01/02/2024: dmy, mdy, ymd, or none for numbers."),
    MISSING("TEXT", "One more spelling of a missing number. May repeat."),
    ENCODING("NAME", "The text's encoding, such as windows-1251."),
    LOSS("SPEC", "The loss of each node that has none of its own. Default: quadratic."),
    ORDER("SPEC", "The order on each edge that has no prices of its own. Default: isotonic."),
    LOWER("V", "A lower bound on every fitted value."),
    UPPER("V", "An upper bound on every fitted value."),
    SOLVER("NAME", "auto, which takes the fastest exact solver that applies, or a name such as asra."),
    THREADS("N", "The most threads to use. Default: one for each processor."),
    TRACE("", "Solve with ASRA, and add its steps to the JSON."),
    BAND("LEVEL", "Add a confidence band for the whole of a rising or falling curve, as in 0.95."),
    CLASSES("", "y is a class, and each x is the score of the class that its column is named for."),
    LAMBDAS("V,V,...", "The lambdas of a path. Default: 40, in equal ratios."),
    FOLDS("N", "The number of folds of a path's cross-validation. Default: 5."),
    TARGET("V", "Find the least x at which the prediction reaches V, as for an ED50. May repeat."),
    BETWEEN("HOW", "Between knots: linear (the default), step or centered."),
    OUTSIDE("HOW", "Beyond the knots: clip (the default), nan or error.");

    private final String label;
    private final String description;

    Option(String label, String description) {
        this.label = label;
        this.description = description;
    }

    /** Returns the options that say which column plays which role, and where the edges come from. */
    public static List<Option> ofColumns() {
        return List.copyOf(EnumSet.range(Y, LENGTHS));
    }

    /** Returns the options that settle what would otherwise be detected about a file. */
    public static List<Option> ofFiles() {
        return List.copyOf(EnumSet.range(SHEET, ENCODING));
    }

    /** Returns the options that say what to solve, and how. */
    public static List<Option> ofFits() {
        return List.copyOf(EnumSet.range(LOSS, BAND));
    }

    /** Returns the options for judging forecasts, but for those of files. */
    public static List<Option> ofCalibration() {
        return List.of(
                X,
                Y,
                CLASSES,
                EVENT,
                TRIALS,
                WEIGHT,
                GROUP,
                ID,
                USE,
                SKIP_UNUSABLE,
                LOSS,
                ORDER,
                LOWER,
                UPPER,
                BAND,
                SOLVER,
                THREADS);
    }

    /** Returns the name that users write. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns whether the option with this key may be given several times. Its values are then kept one to a line. */
    public static boolean repeats(String key) {
        return Stream.of(X, FALLING, MISSING, LEVELS, TARGET).map(Option::key).anyMatch(key::equals);
    }

    /** Returns what stands for the value in help; it is empty for a switch, whose value is true or false. */
    public String label() {
        return label;
    }

    /** Returns one line of help. */
    public String description() {
        return description;
    }

    /** Returns the command line's flag. */
    public String flag() {
        return "--" + key();
    }
}
