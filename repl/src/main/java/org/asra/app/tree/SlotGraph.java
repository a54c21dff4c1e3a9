package org.asra.app.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.asra.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * The nodes and edges of a {@link Tree}, each in a numbered <em>slot</em>.
 *
 * <p>An id keeps its slot, and an edge its ends, for good, and removing only empties the slot. So every edit, and its
 * undoing, is a few writes whatever the tree's size, and an old fit can still look up the slots that it knew.
 */
public final class SlotGraph {
    private final List<@Nullable Node> nodes = new ArrayList<>();
    private final List<@Nullable Edge> edges = new ArrayList<>();
    private final Map<String, Integer> slots = new HashMap<>();
    // Edge e has the ends 2e (from) and 2e + 1 (to). The ends at one node form a list, closed by -1.
    private int[] firstEnd = new int[8];
    private int[] nextEnd = new int[8];
    private int[] nodeOfEnd = new int[8];
    private int nodeCount;
    private int edgeCount;

    /** The table that the nodes came from, if any. */
    @Nullable
    LoadedTable loaded;

    SlotGraph() {}

    /** Returns the number of nodes. */
    public int nodeCount() {
        return nodeCount;
    }

    /** Returns the number of edges. */
    public int edgeCount() {
        return edgeCount;
    }

    /** Returns a number above that of every node's slot. */
    public int nodeSlots() {
        return nodes.size();
    }

    int edgeSlots() {
        return edges.size();
    }

    /** Returns the slots of the nodes, in the order in which they were first named. */
    public IntStream nodes() {
        return IntStream.range(0, nodes.size()).filter(this::holds);
    }

    /** Returns the slots of the edges, in the order in which they were first added. */
    public IntStream edges() {
        return IntStream.range(0, edges.size()).filter(slot -> edges.get(slot) != null);
    }

    /** Returns each node's row, in the order of {@link #nodes}. */
    List<Row> rows() {
        return nodes().mapToObj(slot -> node(slot).row()).toList();
    }

    boolean holds(int slot) {
        return nodes.get(slot) != null;
    }

    public Node node(int slot) {
        return Objects.requireNonNull(nodes.get(slot));
    }

    public Edge edge(int slot) {
        return Objects.requireNonNull(edges.get(slot));
    }

    public String id(int node) {
        return node(node).id();
    }

    public int from(int edge) {
        return nodeOfEnd[2 * edge];
    }

    public int to(int edge) {
        return nodeOfEnd[2 * edge + 1];
    }

    /** Returns the end of an edge that is not the given node. */
    public int across(int edge, int node) {
        return from(edge) == node ? to(edge) : from(edge);
    }

    /** Returns an edge as messages write it. */
    public String name(int edge) {
        return id(from(edge)) + " -> " + id(to(edge));
    }

    /** Returns the slot of a node, or refuses an id that no node has. */
    public int nodeNamed(String id) {
        int slot = find(id);
        if (slot < 0) {
            throw new InvalidInputException("there is no node " + id);
        }
        return slot;
    }

    /** Returns the slots of the edges from → to, or refuses a pair that has none. */
    public int[] edgesNamed(String from, String to) {
        int start = nodeNamed(from);
        int end = nodeNamed(to);
        int[] found = edgesFrom(start, end).toArray();
        if (found.length == 0) {
            throw new InvalidInputException("there is no edge " + from + " -> " + to
                    + (find(end, start) < 0 ? "" : "; it runs the other way, " + to + " -> " + from));
        }
        return found;
    }

    /** Returns the slots of the edges from → to, which may repeat. */
    public IntStream edgesFrom(int from, int to) {
        return edgeSlots(from, to).filter(slot -> edges.get(slot) != null);
    }

    /** Returns the slot of an edge from → to, or −1. */
    int find(int from, int to) {
        return edgesFrom(from, to).findFirst().orElse(-1);
    }

    /** Returns the slot of a node, or −1. */
    int find(String id) {
        int slot = nodeSlot(id);
        return slot >= 0 && holds(slot) ? slot : -1;
    }

    /** Returns the edges at a node, in the order of their slots. */
    public int[] edgesAt(int node) {
        int count = 0;
        for (int end = firstEnd[node]; end >= 0; end = nextEnd[end]) {
            count += edges.get(end / 2) != null ? 1 : 0;
        }
        int[] found = new int[count];
        for (int end = firstEnd[node]; end >= 0; end = nextEnd[end]) {
            if (edges.get(end / 2) != null) {
                found[--count] = end / 2;
            }
        }
        return found;
    }

    int[] edgesInto(int node) {
        return Arrays.stream(edgesAt(node)).filter(edge -> to(edge) == node).toArray();
    }

    /** Returns whether a path joins two nodes. The parts around both are searched in turn, so this costs the smaller's size. */
    boolean joins(int a, int b) {
        Search first = new Search(a);
        Search second = new Search(b);
        while (first.step() && second.step()) {
            if (first.reached == b || second.reached == a) {
                return true;
            }
        }
        return a == b || first.reached == b;
    }

    /** Returns the slot that an id has or once had, or −1. */
    int nodeSlot(String id) {
        return slots.getOrDefault(id, -1);
    }

    /** Returns the slots that edges from → to have or once had. Costs the smaller degree of the two. */
    IntStream edgeSlots(int from, int to) {
        int a = firstEnd[from];
        for (int b = firstEnd[to]; a >= 0 && b >= 0; b = nextEnd[b]) {
            a = nextEnd[a];
        }
        return IntStream.iterate(firstEnd[a < 0 ? from : to], end -> end >= 0, end -> nextEnd[end])
                .map(end -> end / 2)
                .filter(slot -> from(slot) == from && to(slot) == to)
                .sorted();
    }

    int reserve(String id) {
        Integer known = slots.putIfAbsent(id, nodes.size());
        if (known != null) {
            return known;
        }
        firstEnd = roomFor(firstEnd, nodes.size());
        firstEnd[nodes.size()] = -1;
        nodes.add(null);
        return nodes.size() - 1;
    }

    /** Returns an empty slot for an edge, which is an old one if there is any. */
    int reserve(int from, int to) {
        return edgeSlots(from, to)
                .filter(slot -> edges.get(slot) == null)
                .findFirst()
                .orElseGet(() -> append(from, to));
    }

    /** Returns a new slot for an edge. O(1). */
    int append(int from, int to) {
        link(2 * edges.size(), from);
        link(2 * edges.size() + 1, to);
        edges.add(null);
        return edges.size() - 1;
    }

    /** Fills or empties a slot, and returns what it held. */
    @Nullable
    Node putNode(int slot, @Nullable Node node) {
        Node old = nodes.set(slot, node);
        nodeCount += (node != null ? 1 : 0) - (old != null ? 1 : 0);
        return old;
    }

    @Nullable
    Edge putEdge(int slot, @Nullable Edge edge) {
        Edge old = edges.set(slot, edge);
        edgeCount += (edge != null ? 1 : 0) - (old != null ? 1 : 0);
        return old;
    }

    SlotGraph copy() {
        SlotGraph copy = new SlotGraph();
        copy.loaded = loaded;
        nodes().forEach(slot -> copy.putNode(copy.reserve(id(slot)), node(slot)));
        edges().forEach(slot ->
                copy.putEdge(copy.append(copy.find(id(from(slot))), copy.find(id(to(slot)))), edge(slot)));
        return copy;
    }

    /** Returns the same nodes in the same slots, with no edges. */
    SlotGraph nodesAlone() {
        SlotGraph copy = new SlotGraph();
        copy.nodes.addAll(nodes);
        copy.slots.putAll(slots);
        copy.nodeCount = nodeCount;
        copy.firstEnd = new int[firstEnd.length];
        Arrays.fill(copy.firstEnd, -1);
        return copy;
    }

    private void link(int end, int node) {
        nextEnd = roomFor(nextEnd, end);
        nodeOfEnd = roomFor(nodeOfEnd, end);
        nodeOfEnd[end] = node;
        nextEnd[end] = firstEnd[node];
        firstEnd[node] = end;
    }

    private static int[] roomFor(int[] array, int index) {
        return index < array.length ? array : Arrays.copyOf(array, 2 * index);
    }

    /** A depth-first walk of one connected part that looks at one end of an edge a step. */
    private final class Search {
        private final Set<Integer> seen = new HashSet<>();
        /** For each node on the way down, the next end to look at. */
        private int[] stack = new int[8];

        private int size;
        private int reached;

        Search(int start) {
            enter(start);
        }

        /** Takes a step, and returns false once the whole part has been seen. */
        boolean step() {
            if (size == 0) {
                return false;
            }
            int end = stack[size - 1];
            if (end < 0) {
                size--;
                return true;
            }
            stack[size - 1] = nextEnd[end];
            if (edges.get(end / 2) != null) {
                enter(nodeOfEnd[end ^ 1]);
            }
            return true;
        }

        private void enter(int node) {
            if (seen.add(node)) {
                reached = node;
                stack = roomFor(stack, size);
                stack[size++] = firstEnd[node];
            }
        }
    }
}
