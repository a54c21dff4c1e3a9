package org.asra.analysis.dataset;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.asra.Values;
import org.asra.tables.Table;
import org.asra.tables.TableBuilder;
import org.asra.tables.numbers.Decimals;

/** Writes nodes that came from no file as a node table, leaving out the columns that would be empty. */
public final class NodeTable {
    private final Map<String, IntFunction<String>> columns = new LinkedHashMap<>();

    private NodeTable() {}

    static Table of(Group group, Axes axes) {
        NodeTable layout = new NodeTable();
        layout.describe(group, axes);
        TableBuilder table = new TableBuilder("the tree", List.copyOf(layout.columns.keySet()));
        List<IntFunction<String>> cells = List.copyOf(layout.columns.values());
        String[] row = new String[cells.size()];
        for (int node = 0; node < group.size(); node++) {
            for (int column = 0; column < row.length; column++) {
                row[column] = cells.get(column).apply(node);
            }
            table.row(row);
        }
        return table.build();
    }

    /** Returns the edge that enters each node, or a negative number where none does, or several do. */
    public static int[] incoming(int nodeCount, int edgeCount, IntUnaryOperator to) {
        int[] incoming = new int[nodeCount];
        Arrays.fill(incoming, -1);
        for (int edge = 0; edge < edgeCount; edge++) {
            int node = to.applyAsInt(edge);
            incoming[node] = incoming[node] == -1 ? edge : -2;
        }
        return incoming;
    }

    private void describe(Group group, Axes axes) {
        Nodes nodes = group.nodes();
        columns.put("id", nodes.ids()::get);
        Values lambda = Values.of();
        Values mu = Values.of();
        if (group.shape() instanceof Chain chain) {
            Values x = chain.x();
            if (x != null) {
                columns.put("x", node -> axes.text(x.get(node)));
            }
            lambda = chain.lambda();
            mu = chain.mu();
        } else if (group.shape() instanceof Points points) {
            for (int index = 0; index < points.x().size(); index++) {
                Axis axis = axes.predictors().get(index);
                Values x = axis.oriented(points.x().get(index));
                columns.put(freeName(axis.name()), node -> axis.text(x.get(node)));
            }
        } else {
            Edges edges = group.edges();
            int[] incoming = incoming(group.size(), edges.count(), edges::to);
            // A parent column that lacked some edges would read back as another tree.
            if (Arrays.stream(incoming).allMatch(edge -> edge >= -1)) {
                columns.put(
                        "parent", node -> incoming[node] < 0 ? "" : nodes.ids().get(edges.from(incoming[node])));
                lambda = byNode(edges.lambda(), incoming);
                mu = byNode(edges.mu(), incoming);
            }
        }
        columns.put("y", node -> text(nodes.y().get(node)));
        numbers("weight", nodes.weights(), 1);
        numbers("lambda", lambda, Double.NaN);
        numbers("mu", mu, Double.NaN);
        if (nodes.losses().stream().anyMatch(spec -> !spec.isEmpty())) {
            columns.put("loss", nodes.losses()::get);
        }
        numbers("lower", nodes.lower(), Double.NEGATIVE_INFINITY);
        numbers("upper", nodes.upper(), Double.POSITIVE_INFINITY);
    }

    /** An x may be named as a column of the node table is: y, for one, in a raster. */
    private String freeName(String name) {
        boolean taken = columns.containsKey(name)
                || Stream.concat(Stream.of("id", "y", "parent", "group"), Roles.SETTINGS.stream())
                        .anyMatch(name::equalsIgnoreCase);
        return taken ? freeName("x_" + name) : name;
    }

    private void numbers(String name, Values values, double usual) {
        if (!Members.isBlank(values) && !(values.min() == usual && values.max() == usual)) {
            columns.put(name, node -> text(values.get(node)));
        }
    }

    private static Values byNode(Values byEdge, int[] incoming) {
        return Values.generate(incoming.length, node -> incoming[node] < 0 ? Double.NaN : byEdge.get(incoming[node]));
    }

    private static String text(double value) {
        return Double.isNaN(value) ? "" : Decimals.text(value);
    }
}
