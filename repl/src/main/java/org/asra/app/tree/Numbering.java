package org.asra.app.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.asra.Graph;

/**
 * The numbers that a graph's nodes have within their groups, at one moment. They follow the slots, so new leaves come
 * last and old nodes keep their numbers, which lets ASRA go on from an earlier answer.
 */
final class Numbering {
    final List<String> names = new ArrayList<>();
    /** By node slot; −1 for an empty one. */
    final int[] group;

    final int[] number;
    /** By group, the slots of its nodes and of its edges. */
    final int[][] nodes;

    final int[][] edges;

    private final SlotGraph graph;
    private final boolean byX;

    Numbering(SlotGraph graph, boolean byX) {
        this.graph = graph;
        this.byX = byX;
        group = new int[graph.nodeSlots()];
        number = new int[graph.nodeSlots()];
        Arrays.fill(group, -1);
        Map<String, Integer> groups = new HashMap<>();
        graph.nodes()
                .forEach(slot ->
                        group[slot] = groups.computeIfAbsent(graph.node(slot).group(), name -> {
                            names.add(name);
                            return names.size() - 1;
                        }));
        nodes = split(graph.nodes().toArray(), slot -> group[slot]);
        edges = split(graph.edges().toArray(), slot -> group[graph.from(slot)]);
        for (int[] slots : nodes) {
            IntStream.range(0, slots.length).forEach(i -> number[slots[i]] = i);
        }
    }

    /** Returns the slot of an edge of a group's problem, until the next edit. A chain by x numbers its edges along itself. */
    int slotOf(int group, Graph posed, int edge) {
        return byX ? graph.find(nodes[group][posed.from(edge)], nodes[group][posed.to(edge)]) : edges[group][edge];
    }

    private int[][] split(int[] slots, IntUnaryOperator groupOf) {
        int[] sizes = new int[names.size()];
        Arrays.stream(slots).forEach(slot -> sizes[groupOf.applyAsInt(slot)]++);
        int[][] parts = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        for (int i = slots.length - 1; i >= 0; i--) {
            int part = groupOf.applyAsInt(slots[i]);
            parts[part][--sizes[part]] = slots[i];
        }
        return parts;
    }
}
