package org.asra.app.tree;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.asra.InvalidInputException;
import org.asra.Values;
import org.asra.analysis.dataset.Chain;
import org.asra.analysis.dataset.Columns;
import org.asra.analysis.dataset.Dataset;
import org.asra.analysis.dataset.Edges;
import org.asra.analysis.dataset.Group;
import org.asra.analysis.dataset.Nodes;
import org.asra.analysis.dataset.Points;
import org.asra.analysis.fit.Problems;
import org.asra.tables.Table;

/** Makes the graph of a dataset. Within a group, slots follow the dataset's numbers, so a {@link Snapshot} can too. */
final class Loader {
    private final SlotGraph graph = new SlotGraph();
    private final List<Group> groups;
    private final int[][] slots;
    private final Columns columns;
    private final boolean idsRepeat;
    /** By group, each of several x as the user wrote it. */
    private final List<List<Values>> points;

    private Loader(Dataset dataset) {
        groups = dataset.groups();
        columns = dataset.columns();
        points = groups.stream()
                .map(group -> group.shape() instanceof Points several
                        ? dataset.axes().oriented(several.x())
                        : List.<Values>of())
                .toList();
        slots = groups.stream().map(group -> new int[group.size()]).toArray(int[][]::new);
        Set<String> seen = new HashSet<>();
        idsRepeat = groups.size() > 1
                && !groups.stream()
                        .flatMap(group -> group.nodes().ids().stream())
                        .allMatch(seen::add);
    }

    /** Returns the graph of a dataset whose problems are known to be valid. */
    static SlotGraph graphOf(Dataset dataset) {
        Loader loader = new Loader(dataset);
        for (int row = 0; row < dataset.rowCount(); row++) {
            if (dataset.groupOf(row) >= 0) {
                loader.addNode(dataset.groupOf(row), dataset.nodeOf(row));
            }
        }
        for (int group = 0; group < loader.groups.size(); group++) {
            Group members = loader.groups.get(group);
            for (int node = 0; node < members.size(); node++) {
                if (members.row(node) < 0) {
                    loader.addNode(group, node);
                }
            }
            loader.addEdges(members.edges(), loader.slots[group]);
        }
        return loader.graph;
    }

    static boolean isByX(Dataset dataset) {
        return dataset.groups().get(0).shape() instanceof Chain chain && chain.x() != null;
    }

    /** Poses a group's problem, which refuses a cycle of parents, an unknown loss, and a y that its loss cannot take. */
    static void check(Dataset dataset, Group group, Problems problems, boolean fromFile) {
        try {
            problems.of(group);
        } catch (InvalidInputException e) {
            if (!fromFile) {
                throw atNode(group, e);
            }
            int row = e.nodes().length > 0 ? group.row(e.nodes()[0]) : -1;
            Table table = dataset.table();
            Optional<String> ofEdge = e.edge().isPresent() && group.shape() instanceof Edges edges
                    ? edges.place(e.edge().getAsInt())
                    : Optional.empty();
            throw new InvalidInputException(
                    ofEdge.orElse(table.name() + (row < 0 ? "" : ", line " + table.line(row))) + ": " + e.getMessage());
        }
    }

    private static InvalidInputException atNode(Group group, InvalidInputException e) {
        return e.getCause() instanceof InvalidInputException && e.nodes().length == 1
                ? new InvalidInputException("node " + group.nodes().ids().get(e.nodes()[0]) + ": " + e.getMessage())
                : e;
    }

    private void addNode(int groupNumber, int node) {
        Group group = groups.get(groupNumber);
        Nodes nodes = group.nodes();
        Values x = group.shape() instanceof Chain chain ? chain.x() : null;
        String label = nodes.ids().get(node);
        String id = idsRepeat ? group.name() + "/" + label : label;
        Node loaded = new Node(
                id,
                label,
                group.name(),
                x == null ? Double.NaN : x.get(node),
                List.copyOf(points.get(groupNumber).stream()
                        .map(axis -> axis.get(node))
                        .toList()),
                nodes.y().get(node),
                nodes.weights().get(node),
                nodes.lower().get(node),
                nodes.upper().get(node),
                nodes.losses().get(node),
                Row.of(columns, group.row(node)),
                true);
        slots[groupNumber][node] = graph.reserve(id);
        if (graph.putNode(slots[groupNumber][node], loaded) != null) {
            throw new InvalidInputException("the id " + id + " is repeated");
        }
    }

    private void addEdges(Edges edges, int[] slotOf) {
        Values lengths = edges.lengths();
        for (int edge = 0; edge < edges.count(); edge++) {
            int from = slotOf[edges.from(edge)];
            int to = slotOf[edges.to(edge)];
            Edge own = new Edge(
                    edges.lambda().get(edge),
                    edges.mu().get(edge),
                    "",
                    lengths == null ? Double.NaN : lengths.get(edge),
                    graph.node(from).x() == graph.node(to).x()); // a tie is exact, and NaN ties with nothing
            graph.putEdge(graph.append(from, to), own.equals(Edge.PLAIN) ? Edge.PLAIN : own);
        }
    }
}
