package org.asra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks that edges form a forest, and ranks its nodes parents first. O(n), with no recursion. */
final class Rooting {
    private static final int NONE = -1;
    private static final int MOST_NAMED = 12;

    private final int size;
    private final int[] from;
    private final int[] to;
    private final List<String> ids;

    private Rooting(int size, int[] from, int[] to, List<String> ids) {
        this.size = size;
        this.from = from;
        this.to = to;
        this.ids = ids;
    }

    /** Takes ownership of the array, in which −1 marks a root. */
    static Forest ofParents(int[] parents, List<String> ids) {
        int size = parents.length;
        int ranked = parents[0] == NONE ? 1 : 0;
        while (ranked < size && parents[ranked] >= 0 && parents[ranked] < ranked) {
            ranked++;
        }
        if (ranked == size) {
            return new Forest(size, null, unlessChain(parents));
        }
        int[] children =
                IntStream.range(0, size).filter(node -> parents[node] != NONE).toArray();
        return ofEdges(
                size, Arrays.stream(children).map(child -> parents[child]).toArray(), children, ids);
    }

    /** Takes ownership of the arrays. */
    static Forest ofEdges(int size, int[] from, int[] to, List<String> ids) {
        Rooting rooting = new Rooting(size, from, to, ids);
        rooting.checkEnds();
        Forest forest = rooting.inNodeOrder();
        return forest != null ? forest : rooting.depthFirst();
    }

    /** Returns a forest if the edges form one. Takes ownership of the arrays. */
    static Graph ofAnyEdges(int size, int[] from, int[] to, List<String> ids) {
        for (int edge = 0; edge < from.length; edge++) {
            if (from[edge] == to[edge] && from[edge] >= 0 && from[edge] < size) {
                throw new InvalidInputException(
                        "an edge runs from node " + ids.get(from[edge]) + " to itself", new int[] {from[edge]}, edge);
            }
        }
        new Rooting(size, from, to, ids).checkEnds();
        try {
            return from.length < size ? ofEdges(size, from, to, ids) : new EdgeList(size, from, to);
        } catch (InvalidInputException cycle) {
            return new EdgeList(size, from, to);
        }
    }

    private void checkEnds() {
        for (int edge = 0; edge < from.length; edge++) {
            if (Math.min(from[edge], to[edge]) < 0 || Math.max(from[edge], to[edge]) >= size) {
                throw new InvalidInputException(
                        "the edge " + from[edge] + " -> " + to[edge] + " names a node outside 0 to " + (size - 1),
                        new int[0],
                        edge);
            }
            if (from[edge] == to[edge]) {
                throw cycle(new int[] {from[edge]}, edge);
            }
        }
    }

    /** If no node has two edges to earlier nodes, there is no cycle and the nodes' own order will do. */
    private @Nullable Forest inNodeOrder() {
        int[] parentRank = filled(size, NONE);
        int[] edgeAt = filled(size, NONE);
        for (int edge = 0; edge < from.length; edge++) {
            int later = Math.max(from[edge], to[edge]);
            if (edgeAt[later] != NONE) {
                return null;
            }
            edgeAt[later] = edge;
            parentRank[later] = Math.min(from[edge], to[edge]);
        }
        return new Forest(from, to, null, unlessChain(parentRank), edgeAt);
    }

    private Forest depthFirst() {
        // Adjacency lists of half-edges: 2e hangs at from[e], and 2e + 1 at to[e].
        int[] first = filled(size, NONE);
        int[] next = new int[2 * from.length];
        for (int half = 0; half < next.length; half++) {
            int node = half % 2 == 0 ? from[half / 2] : to[half / 2];
            next[half] = first[node];
            first[node] = half;
        }
        int[] nodeAt = new int[size];
        int[] parentRank = new int[size];
        int[] edgeAt = new int[size];
        int[] parent = filled(size, NONE);
        int[] edgeAbove = filled(size, NONE);
        int[] rankOf = new int[size];
        boolean[] seen = new boolean[size];
        int[] stack = new int[size];
        int rank = 0;
        for (int root : rootsByPreference()) {
            if (seen[root]) {
                continue;
            }
            seen[root] = true;
            stack[0] = root;
            for (int depth = 1; depth > 0; rank++) {
                int node = stack[--depth];
                rankOf[node] = rank;
                nodeAt[rank] = node;
                parentRank[rank] = parent[node] == NONE ? NONE : rankOf[parent[node]];
                edgeAt[rank] = edgeAbove[node];
                for (int half = first[node]; half != NONE; half = next[half]) {
                    int edge = half / 2;
                    int other = half % 2 == 0 ? to[edge] : from[edge];
                    if (edge == edgeAbove[node]) {
                        continue;
                    }
                    if (seen[other]) {
                        throw cycle(path(parent, to[edge], from[edge]), edge);
                    }
                    seen[other] = true;
                    parent[other] = node;
                    edgeAbove[other] = edge;
                    stack[depth++] = other;
                }
            }
        }
        return new Forest(from, to, nodeAt, unlessChain(parentRank), edgeAt);
    }

    /** Nodes that no edge enters come first, so that a tree given by parents hangs from its own root. */
    private int[] rootsByPreference() {
        boolean[] entered = new boolean[size];
        for (int node : to) {
            entered[node] = true;
        }
        return IntStream.concat(IntStream.range(0, size).filter(node -> !entered[node]), IntStream.range(0, size))
                .toArray();
    }

    /** Returns the path between two nodes of one tree, through their nearest common ancestor. */
    private int[] path(int[] parent, int start, int end) {
        boolean[] aboveEnd = new boolean[size];
        for (int node = end; node != NONE; node = parent[node]) {
            aboveEnd[node] = true;
        }
        List<Integer> path = new ArrayList<>();
        int fork = start;
        for (; !aboveEnd[fork]; fork = parent[fork]) {
            path.add(fork);
        }
        path.add(fork);
        int forkIndex = path.size();
        for (int node = end; node != fork; node = parent[node]) {
            path.add(node);
        }
        Collections.reverse(path.subList(forkIndex, path.size()));
        return path.stream().mapToInt(Integer::intValue).toArray();
    }

    private InvalidInputException cycle(int[] nodes, int edge) {
        String names = Arrays.stream(nodes).limit(MOST_NAMED).mapToObj(ids::get).collect(Collectors.joining(" - "));
        String rest = nodes.length > MOST_NAMED ? " - (" + (nodes.length - MOST_NAMED) + " more)" : "";
        return new InvalidInputException(
                "the edges form a cycle: " + names + rest + " - " + ids.get(nodes[0]), nodes, edge);
    }

    private static int @Nullable [] unlessChain(int[] parentRank) {
        for (int rank = 0; rank < parentRank.length; rank++) {
            if (parentRank[rank] != rank - 1) {
                return parentRank;
            }
        }
        return null;
    }

    private static int[] filled(int size, int value) {
        int[] array = new int[size];
        Arrays.fill(array, value);
        return array;
    }
}
