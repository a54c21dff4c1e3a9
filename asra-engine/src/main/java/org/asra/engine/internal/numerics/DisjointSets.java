package org.asra.engine.internal.numerics;

import java.util.function.IntPredicate;
import org.asra.Graph;

/** Union-find with path halving, at O(log n) a step. Each set is named by its least member. */
public final class DisjointSets {
    private final int[] parent;

    /** Starts with each of 0 to size − 1 alone. */
    public DisjointSets(int size) {
        parent = new int[size];
        for (int item = 0; item < size; item++) {
            parent[item] = item;
        }
    }

    /** Returns the connected sets that some edges of a graph make. */
    public static DisjointSets joinedBy(Graph graph, IntPredicate edges) {
        DisjointSets sets = new DisjointSets(graph.nodeCount());
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            if (edges.test(edge)) {
                sets.join(graph.from(edge), graph.to(edge));
            }
        }
        return sets;
    }

    /** Returns the least member of an item's set. */
    public int find(int item) {
        int root = item;
        while (parent[root] != root) {
            parent[root] = parent[parent[root]];
            root = parent[root];
        }
        return root;
    }

    /** Joins the sets of two items, and returns whether they were apart. */
    public boolean join(int one, int other) {
        int a = find(one);
        int b = find(other);
        parent[Math.max(a, b)] = Math.min(a, b);
        return a != b;
    }
}
