package org.asra.app.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** A forest hung from roots, so that each node has a parent whichever way its edges point. Made in O(n). */
public final class Hanging {
    private static final int ROOT = -1;
    private static final int UNSEEN = -2;

    private final Graph graph;
    private final int[] edgeAbove;
    private final int[] order;
    private int hung;

    private Hanging(Graph graph) {
        this.graph = graph;
        edgeAbove = new int[graph.nodeSlots()];
        Arrays.fill(edgeAbove, UNSEEN);
        order = new int[graph.nodeCount()];
    }

    /** Hangs each tree from its first node that no edge enters. */
    public static Hanging of(Graph graph) {
        boolean[] entered = new boolean[graph.nodeSlots()];
        graph.edges().forEach(edge -> entered[graph.to(edge)] = true);
        Hanging hanging = new Hanging(graph);
        graph.nodes().filter(node -> !entered[node]).forEach(hanging::hang);
        return hanging;
    }

    /** Returns the nodes on the path between two nodes of one tree, both ends included. */
    static List<Integer> path(Graph graph, int from, int to) {
        Hanging hanging = new Hanging(graph);
        hanging.hang(from);
        List<Integer> path = new ArrayList<>(List.of(to));
        for (int node = to; node != from; path.add(node)) {
            node = graph.across(hanging.edgeAbove[node], node);
        }
        Collections.reverse(path);
        return path;
    }

    /** Returns the edge to a node's parent, or −1 for a root. */
    public int edgeAbove(int node) {
        return edgeAbove[node];
    }

    public int[] roots() {
        return Arrays.stream(order).filter(node -> edgeAbove[node] == ROOT).toArray();
    }

    public int[] children(int node) {
        return Arrays.stream(graph.edgesAt(node))
                .filter(edge -> edge != edgeAbove[node])
                .map(edge -> graph.across(edge, node))
                .toArray();
    }

    /** Returns the nodes tree by tree and level by level, which along a chain is the chain's order. */
    public int[] topDown() {
        return order.clone();
    }

    private void hang(int root) {
        if (edgeAbove[root] != UNSEEN) {
            return;
        }
        edgeAbove[root] = ROOT;
        order[hung++] = root;
        for (int next = hung - 1; next < hung; next++) {
            int node = order[next];
            for (int edge : graph.edgesAt(node)) {
                if (edge != edgeAbove[node]) {
                    order[hung] = graph.across(edge, node);
                    edgeAbove[order[hung++]] = edge;
                }
            }
        }
    }
}
