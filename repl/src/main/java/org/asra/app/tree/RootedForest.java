package org.asra.app.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.asra.Forest;
import org.asra.InvalidInputException;

/** The parents and children that a {@link Forest} gives a graph's nodes, by their slots. Made in O(n). */
public final class RootedForest {
    private final SlotGraph graph;
    private final int[] edgeAbove;

    /** Roots each tree at its first node that no edge enters. */
    public RootedForest(SlotGraph graph) {
        this.graph = graph;
        edgeAbove = new int[graph.nodeSlots()];
        if (graph.nodeCount() == 0) {
            return;
        }
        // A forest's roots are its lowest numbers, or else the nodes that no edge enters: this makes the two agree.
        int[] slots = IntStream.concat(
                        graph.nodes().filter(node -> graph.edgesInto(node).length == 0),
                        graph.nodes().filter(node -> graph.edgesInto(node).length > 0))
                .toArray();
        int[] number = new int[graph.nodeSlots()];
        IntStream.range(0, slots.length).forEach(node -> number[slots[node]] = node);
        int[] edges = graph.edges().toArray();
        Forest forest = Forest.of(
                slots.length,
                Arrays.stream(edges).map(edge -> number[graph.from(edge)]).toArray(),
                Arrays.stream(edges).map(edge -> number[graph.to(edge)]).toArray());
        for (int rank = 0; rank < slots.length; rank++) {
            edgeAbove[slots[forest.nodeAt(rank)]] = forest.edgeAt(rank) < 0 ? -1 : edges[forest.edgeAt(rank)];
        }
    }

    /** Returns the nodes on the path between two nodes of one tree, which is the cycle that an edge between them closes. */
    static List<Integer> path(SlotGraph graph, int start, int end) {
        List<Integer> path = new ArrayList<>();
        try {
            var unused = Forest.of(
                    graph.nodeSlots(),
                    IntStream.concat(graph.edges().map(graph::from), IntStream.of(end))
                            .toArray(),
                    IntStream.concat(graph.edges().map(graph::to), IntStream.of(start))
                            .toArray());
        } catch (InvalidInputException cycle) {
            Arrays.stream(cycle.nodes()).forEach(path::add);
        }
        Collections.rotate(path, -path.indexOf(start));
        if (path.get(1) == end) {
            Collections.reverse(path.subList(1, path.size()));
        }
        return path;
    }

    /** Returns the edge to a node's parent, or −1 for a root. */
    public int edgeAbove(int node) {
        return edgeAbove[node];
    }

    public int[] roots() {
        return graph.nodes().filter(node -> edgeAbove[node] < 0).toArray();
    }

    public int[] children(int node) {
        return Arrays.stream(graph.edgesAt(node))
                .filter(edge -> edge != edgeAbove[node])
                .map(edge -> graph.across(edge, node))
                .toArray();
    }

    /** Returns the nodes tree by tree and level by level, which along a chain is the chain's order. */
    public int[] topDown() {
        int[] order = new int[graph.nodeCount()];
        int count = 0;
        for (int root : roots()) {
            order[count++] = root;
            for (int next = count - 1; next < count; next++) {
                for (int child : children(order[next])) {
                    order[count++] = child;
                }
            }
        }
        return order;
    }
}
