package org.asra.plot;

import java.util.Arrays;
import org.asra.Forest;

/** Gives each leaf a row, in the nodes' own order, and puts each parent midway between its children. O(n), by rank. */
final class TreeLayout {
    private final int[] depth;
    private final double[] row;
    private final boolean[] inner;
    private final int rows;
    private final int deepest;

    TreeLayout(Forest forest) {
        int size = forest.nodeCount();
        depth = new int[size];
        row = new double[size];
        inner = new boolean[size];
        int[] leaves = new int[size];
        int[] rankOf = new int[size];
        for (int rank = size - 1; rank >= 0; rank--) {
            rankOf[forest.nodeAt(rank)] = rank;
            leaves[rank] = Math.max(leaves[rank], 1);
            if (forest.parentRank(rank) >= 0) {
                leaves[forest.parentRank(rank)] += leaves[rank];
                inner[forest.parentRank(rank)] = true;
            }
        }
        // Rows taken so far beneath each parent; entry 0 is for the roots.
        int[] taken = new int[size + 1];
        for (int rank : rankOf) {
            row[rank] = taken[forest.parentRank(rank) + 1];
            taken[forest.parentRank(rank) + 1] += leaves[rank];
        }
        for (int rank = 0; rank < size; rank++) {
            int parent = forest.parentRank(rank);
            row[rank] += parent < 0 ? 0 : row[parent];
            depth[rank] = parent < 0 ? 0 : depth[parent] + 1;
        }
        rows = taken[0];
        deepest = Arrays.stream(depth).max().orElse(0);
        centerParents(forest);
    }

    int rows() {
        return rows;
    }

    int deepest() {
        return deepest;
    }

    int depth(int rank) {
        return depth[rank];
    }

    double row(int rank) {
        return row[rank];
    }

    boolean isLeaf(int rank) {
        return !inner[rank];
    }

    private void centerParents(Forest forest) {
        double[] first = new double[row.length];
        double[] last = new double[row.length];
        Arrays.fill(first, rows);
        for (int rank = row.length - 1; rank >= 0; rank--) {
            row[rank] = inner[rank] ? (first[rank] + last[rank]) / 2 : row[rank];
            int parent = forest.parentRank(rank);
            if (parent >= 0) {
                first[parent] = Math.min(first[parent], row[rank]);
                last[parent] = Math.max(last[parent], row[rank]);
            }
        }
    }
}
