package org.asra.app.tree;

import java.util.List;
import java.util.stream.Collectors;
import org.asra.Interval;
import org.asra.InvalidInputException;
import org.asra.app.io.Decimals;

/** What a node or an edge must obey to enter a tree, by an edit or from a saved file. */
final class Rules {
    private Rules() {}

    static void check(Node node, Settings settings, KnownPlugins plugins) {
        if (node.id().isBlank()) {
            throw new InvalidInputException("a node needs an id");
        }
        require(!Double.isInfinite(node.x()), node, "x", "finite", node.x());
        require(!Double.isInfinite(node.y()), node, "y", "finite", node.y());
        require(
                !(node.weight() < 0 || Double.isInfinite(node.weight())),
                node,
                "weight",
                "finite and at least 0",
                node.weight());
        require(node.lower() != Double.POSITIVE_INFINITY, node, "lower", "a number or -inf", node.lower());
        require(node.upper() != Double.NEGATIVE_INFINITY, node, "upper", "a number or inf", node.upper());
        require(!(node.lower() > node.upper()), node, "lower", "at most its upper", node.lower());
        String loss = node.loss().isEmpty() ? settings.loss() : node.loss();
        Interval range = plugins.loss(loss).observations();
        if (node.isObserved() && !range.contains(node.y())) {
            String rule = "from " + Decimals.text(range.lower()) + " to " + Decimals.text(range.upper());
            require(false, node, "y", rule + " for the loss " + loss, node.y());
        }
    }

    static void check(Edge edge, KnownPlugins plugins) {
        if (edge.lambda() < 0 || edge.mu() < 0 || edge.length() < 0) {
            throw new InvalidInputException(
                    edge.length() < 0
                            ? "a length must be at least 0"
                            : (edge.lambda() < 0 ? "lambda" : "mu") + " must be at least 0, not "
                                    + Decimals.text(edge.lambda() < 0 ? edge.lambda() : edge.mu()));
        }
        if (!edge.order().isEmpty()) {
            plugins.engine().order(edge.order());
        }
    }

    static void check(Settings settings, KnownPlugins plugins) {
        plugins.loss(settings.loss());
        plugins.engine().order(settings.order());
        Fields bounds = new Fields(settings.defaults(), Settings.KEYS, "a tree");
        double lower = bounds.number("lower", Double.NaN);
        double upper = bounds.number("upper", Double.NaN);
        if (lower > upper || lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY) {
            throw new InvalidInputException("no value lies between these bounds");
        }
    }

    /** Refuses an edge that would close a cycle, and names the cycle. */
    static void checkJoinable(Graph graph, int from, int to) {
        if (from == to) {
            throw new InvalidInputException("an edge from " + graph.id(from) + " to itself would be a cycle");
        }
        if (!graph.node(from).group().equals(graph.node(to).group())) {
            throw new InvalidInputException("nodes " + graph.id(from) + " and " + graph.id(to)
                    + " are in different groups, which are fitted apart");
        }
        if (graph.joins(from, to)) {
            List<Integer> path = Hanging.path(graph, to, from);
            String cycle = path.size() <= 8
                    ? names(graph, path)
                    : names(graph, path.subList(0, 4)) + ", ... , "
                            + names(graph, path.subList(path.size() - 3, path.size()));
            throw new InvalidInputException("the edge " + graph.id(from) + " -> " + graph.id(to)
                    + " would make a cycle: " + cycle + ", " + graph.id(to));
        }
    }

    private static String names(Graph graph, List<Integer> nodes) {
        return nodes.stream().map(graph::id).collect(Collectors.joining(", "));
    }

    private static void require(boolean holds, Node node, String key, String rule, double value) {
        if (!holds) {
            throw new InvalidInputException(
                    "the " + key + " of node " + node.id() + " must be " + rule + ", not " + Decimals.text(value));
        }
    }
}
