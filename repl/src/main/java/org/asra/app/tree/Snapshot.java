package org.asra.app.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.asra.InvalidInputException;
import org.asra.Prices;
import org.asra.Problem;
import org.asra.Values;
import org.asra.analysis.Options;
import org.asra.analysis.dataset.Axes;
import org.asra.analysis.dataset.Chain;
import org.asra.analysis.dataset.Columns;
import org.asra.analysis.dataset.Dataset;
import org.asra.analysis.dataset.Edges;
import org.asra.analysis.dataset.Group;
import org.asra.analysis.dataset.Members;
import org.asra.analysis.dataset.Nodes;
import org.asra.analysis.dataset.Points;
import org.asra.analysis.dataset.Shape;
import org.asra.analysis.fit.Problems;
import org.asra.engine.Engine;
import org.asra.tables.Table;
import org.asra.tables.TableBuilder;

/** A tree as the dataset that the operations take, which later edits leave alone. Made in O(n). */
final class Snapshot {
    final Numbering numbering;
    final Dataset dataset;

    private final SlotGraph graph;
    private final boolean byX;
    private final Axes named;
    /** By edge slot, the prices that it does not leave to the tree's order. */
    private final double[] lambda;

    private final double[] mu;

    Snapshot(Tree tree, Engine engine, Options options) {
        graph = tree.graph();
        byX = tree.settings().byX();
        named = tree.settings().axes();
        checkWhole(graph);
        numbering = new Numbering(graph, byX);
        lambda = new double[graph.edgeSlots()];
        mu = new double[graph.edgeSlots()];
        Dataset unedited = tree.state().source();
        dataset = unedited != null ? unedited : build(engine, options);
    }

    private static void checkWhole(SlotGraph graph) {
        if (graph.nodeCount() == 0) {
            throw new InvalidInputException("the tree has no nodes yet");
        }
        graph.nodes().filter(slot -> !graph.node(slot).declared()).findFirst().ifPresent(slot -> {
            throw new InvalidInputException("the edge " + graph.name(graph.edgesAt(slot)[0]) + " names node "
                    + graph.id(slot) + ", which has not been added. Add that node, or remove it");
        });
    }

    private Dataset build(Engine engine, Options options) {
        graph.edges().forEach(slot -> {
            Edge edge = graph.edge(slot);
            boolean fused = edge.tied() && !byX; // a chain by x fuses its own ties
            lambda[slot] = fused ? Double.POSITIVE_INFINITY : edge.lambda();
            mu[slot] = fused ? Double.POSITIVE_INFINITY : edge.mu();
        });
        List<Group> groups = new ArrayList<>();
        int[] rowOf = new int[graph.nodeSlots()];
        int[] all = graph.nodes().toArray();
        IntStream.range(0, all.length).forEach(row -> rowOf[all[row]] = row);
        Columns columns = Row.columns(graph.rows());
        for (int group = 0; group < numbering.names.size(); group++) {
            int[] slots = numbering.nodes[group];
            int[] edges = numbering.edges[group];
            Nodes nodes = nodes(slots);
            String name = numbering.names.get(group);
            int[] rows = Arrays.stream(slots).map(slot -> rowOf[slot]).toArray();
            if (Arrays.stream(edges).anyMatch(edge -> !graph.edge(edge).order().isEmpty())) {
                Group unpriced = new Group(name, nodes, shape(slots, edges, numbering.number), Members.of(rows));
                applyOwnOrders(new Problems(engine, options, false, columns).of(unpriced), group, engine);
            }

            groups.add(new Group(name, nodes, shape(slots, edges, numbering.number), Members.of(rows)));
        }
        Axes axes = byX || named.hasSeveralX() ? named : new Axes("node", named.y(), false);
        if (numbering.names.equals(List.of(""))) {
            return Dataset.of(groups.get(0).nodes(), groups.get(0).shape(), axes, columns);
        }
        Table table = Dataset.of(nodes(all), shape(all, graph.edges().toArray(), rowOf), axes, columns)
                .table();
        return new Dataset(withGroups(table, all), axes, groups, List.of(), null, columns);
    }

    /** An edge's own order prices it as it would if it were the order of the whole tree. */
    private void applyOwnOrders(Problem problem, int group, Engine engine) {
        Map<String, Prices> byOrder = new HashMap<>();
        for (int edge = 0; edge < problem.graph().edgeCount(); edge++) {
            int slot = numbering.slotOf(group, problem.graph(), edge);
            String spec = graph.edge(slot).order();
            if (!spec.isEmpty()) {
                Prices prices =
                        byOrder.computeIfAbsent(spec, key -> engine.order(key).prices(problem, engine::solve));
                lambda[slot] = Double.isNaN(lambda[slot]) ? prices.lambda().get(edge) : lambda[slot];
                mu[slot] = Double.isNaN(mu[slot]) ? prices.mu().get(edge) : mu[slot];
            }
        }
    }

    private Nodes nodes(int[] slots) {
        return new Nodes(
                Arrays.stream(slots).mapToObj(slot -> graph.node(slot).label()).toList(),
                column(slots, Node::y),
                column(slots, Node::weight),
                column(slots, Node::lower),
                column(slots, Node::upper),
                Arrays.stream(slots).mapToObj(slot -> graph.node(slot).loss()).toList());
    }

    private Shape shape(int[] slots, int[] edges, int[] numberOf) {
        if (named.hasSeveralX()) {
            return new Points(named.oriented(IntStream.range(
                            0, named.predictors().size())
                    .mapToObj(axis -> column(slots, node -> node.point().get(axis)))
                    .toList()));
        }
        if (byX) {
            return new Chain(
                    column(slots, Node::x),
                    entering(slots.length, edges, numberOf, lambda),
                    entering(slots.length, edges, numberOf, mu));
        }
        IntToDoubleFunction length = edge -> graph.edge(edges[edge]).length();
        boolean scaled = IntStream.range(0, edges.length).anyMatch(edge -> !Double.isNaN(length.applyAsDouble(edge)));
        return new Edges(
                Arrays.stream(edges).map(edge -> numberOf[graph.from(edge)]).toArray(),
                Arrays.stream(edges).map(edge -> numberOf[graph.to(edge)]).toArray(),
                Values.generate(edges.length, edge -> lambda[edges[edge]]),
                Values.generate(edges.length, edge -> mu[edges[edge]]),
                scaled
                        ? Values.generate(
                                edges.length,
                                edge -> Double.isNaN(length.applyAsDouble(edge)) ? 1 : length.applyAsDouble(edge))
                        : null);
    }

    private Values entering(int size, int[] edges, int[] numberOf, double[] prices) {
        double[] byNode = new double[size];
        Arrays.fill(byNode, Double.NaN);
        Arrays.stream(edges).forEach(edge -> byNode[numberOf[graph.to(edge)]] = prices[edge]);
        return Values.of(byNode);
    }

    private Values column(int[] slots, ToDoubleFunction<Node> field) {
        return Values.generate(slots.length, i -> field.applyAsDouble(graph.node(slots[i])));
    }

    private Table withGroups(Table table, int[] slots) {
        int width = table.columns().size();
        TableBuilder wider = new TableBuilder(
                table.name(),
                Stream.concat(table.columns().stream(), Stream.of("group")).toList());
        String[] cells = new String[width + 1];
        for (int row = 0; row < slots.length; row++) {
            for (int column = 0; column < width; column++) {
                cells[column] = table.cell(row, column);
            }
            cells[width] = graph.node(slots[row]).group();
            wider.row(cells);
        }
        return wider.build();
    }
}
