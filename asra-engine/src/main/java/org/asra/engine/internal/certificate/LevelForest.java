package org.asra.engine.internal.certificate;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.asra.Graph;

/**
 * A spanning tree of each block, on the edges whose duals have the most room to move. This is Kruskal's method, with rooms
 * compared by their exponents alone, so that a counting sort will do and it takes nearly O(edges).
 */
final class LevelForest {
    private static final int NONE = -1;
    private static final int EXPONENTS = Double.MAX_EXPONENT - Double.MIN_EXPONENT + 3;

    private final Graph graph;
    private final int[] set;
    private final int[] edgeAbove;
    private final int[] nodeAt;

    /** Takes each edge's room, which is NaN unless it is level. */
    LevelForest(Graph graph, IntToDoubleFunction room) {
        this.graph = graph;
        int size = graph.nodeCount();
        set = IntStream.range(0, size).toArray();
        edgeAbove = new int[size];
        int[] degree = new int[size];
        for (int edge : byFallingRoom(room)) {
            int one = root(graph.from(edge));
            int other = root(graph.to(edge));
            if (one != other) {
                set[Math.max(one, other)] = Math.min(one, other);
                toggle(edge, degree, 1);
            }
        }
        // Leaves are peeled off. A node holds the exclusive or of its edges, which at a leaf is its one edge.
        nodeAt = new int[size];
        int free = size;
        for (int start = 0; start < size; start++) {
            for (int node = start; degree[node] == 1 && set[node] != node; node = parent(node)) {
                int edge = edgeAbove[node];
                toggle(edge, degree, -1);
                edgeAbove[node] = edge;
                nodeAt[--free] = node;
            }
        }
        for (int node = 0; node < size; node++) {
            if (set[node] == node) {
                edgeAbove[node] = NONE;
                nodeAt[--free] = node;
            }
        }
    }

    /** Lists the nodes, parents first. */
    int nodeAt(int index) {
        return nodeAt[index];
    }

    /** Returns the edge to a node's parent, or −1 for a root. */
    int edgeAbove(int node) {
        return edgeAbove[node];
    }

    int parent(int node) {
        int edge = edgeAbove[node];
        return edge == NONE ? NONE : graph.from(edge) ^ graph.to(edge) ^ node;
    }

    int root(int node) {
        int root = node;
        while (set[root] != root) {
            set[root] = set[set[root]];
            root = set[root];
        }
        return root;
    }

    private void toggle(int edge, int[] degree, int change) {
        edgeAbove[graph.from(edge)] ^= edge;
        edgeAbove[graph.to(edge)] ^= edge;
        degree[graph.from(edge)] += change;
        degree[graph.to(edge)] += change;
    }

    private int[] byFallingRoom(IntToDoubleFunction room) {
        short[] bucket = new short[graph.edgeCount()];
        int[] next = new int[EXPONENTS + 2];
        for (int edge = 0; edge < bucket.length; edge++) {
            double size = room.applyAsDouble(edge);
            bucket[edge] = (short) (Double.isNaN(size) ? EXPONENTS : Double.MAX_EXPONENT + 1 - Math.getExponent(size));
            next[bucket[edge] + 1]++;
        }
        for (int index = 1; index < next.length; index++) {
            next[index] += next[index - 1];
        }
        int[] sorted = new int[next[EXPONENTS]];
        for (int edge = 0; edge < bucket.length; edge++) {
            if (bucket[edge] < EXPONENTS) {
                sorted[next[bucket[edge]]++] = edge;
            }
        }
        return sorted;
    }
}
