package org.asra.app.tree;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.asra.InvalidInputException;
import org.asra.analysis.dataset.Axes;
import org.asra.analysis.dataset.Axis;
import org.asra.analysis.dataset.Columns;

/** Reads the x of a node in a tree that has several. Like any key that repeats, they come one to a line. */
final class Coordinates {
    private Coordinates() {}

    /** Returns the axes of an empty tree once it is given a node with these x. */
    static Axes axesFor(String x, Axes before) {
        int count = x.split("\n", -1).length;
        if (count == before.predictors().size()) {
            return before;
        }
        return count == 1
                ? Axes.PLAIN
                : new Axes(
                        IntStream.rangeClosed(1, count)
                                .mapToObj(axis -> Axis.named("x" + axis))
                                .toList(),
                        "y");
    }

    /** Returns which of several x has this name, or −1. */
    static int axisNamed(String name, Axes axes) {
        List<String> names = axes.predictors().stream().map(Axis::name).toList();
        return axes.hasSeveralX()
                ? Columns.find(name, names).map(names::indexOf).orElse(-1)
                : -1;
    }

    /** Returns a node's several x, where an empty line keeps the old one, or nothing if the tree has one x. */
    static List<Double> parse(String x, List<Double> old, Axes axes) {
        String[] given = x.split("\n", -1);
        if (given.length != axes.predictors().size()) {
            throw new InvalidInputException(rule(axes));
        }
        return IntStream.range(0, axes.hasSeveralX() ? given.length : 0)
                .mapToObj(axis -> given[axis].isEmpty() && !old.isEmpty()
                        ? old.get(axis)
                        : Double.valueOf(
                                Fields.place("x", given[axis], axes.predictors().get(axis))))
                .toList();
    }

    /** Refuses a node that lacks one of the tree's several x. */
    static void check(Node node, Axes axes) {
        if (axes.hasSeveralX()
                && (node.point().size() != axes.predictors().size()
                        || node.point().contains(Double.NaN))) {
            throw new InvalidInputException("node " + node.id() + " does not have each x once: " + rule(axes));
        }
    }

    /** Returns, say, "dose and falling age". */
    static String names(Axes axes) {
        return axes.predictors().stream()
                .map(axis -> (axis.falling() ? "falling " : "") + axis.name())
                .collect(Collectors.joining(" and "));
    }

    private static String rule(Axes axes) {
        return axes.hasSeveralX()
                ? "these nodes are in order of " + names(axes) + ", so give each by its name, or give x once for each"
                : "these nodes have one x, so it cannot be given twice";
    }
}
