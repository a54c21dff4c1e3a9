package org.asra.engine.internal.pipeline;

import java.util.Arrays;
import org.asra.Forest;

/** The largest connected sets of nodes with one fit, numbered in the order of their first nodes. */
final class Blocks {
    private final int[] byNode;
    private final int count;

    Blocks(Forest forest, double[] fit) {
        byNode = new int[fit.length];
        int found = 0;
        for (int rank = 0; rank < fit.length; rank++) {
            int node = forest.nodeAt(rank);
            int parent = forest.parentRank(rank) < 0 ? -1 : forest.nodeAt(forest.parentRank(rank));
            // The nodes of a block carry the very same double.
            byNode[node] = parent >= 0 && fit[parent] == fit[node] ? byNode[parent] : found++;
        }
        count = found;
        if (!forest.isInRankOrder()) {
            renumberByFirstNode();
        }
    }

    int of(int node) {
        return byNode[node];
    }

    int count() {
        return count;
    }

    private void renumberByFirstNode() {
        int[] number = new int[count];
        Arrays.fill(number, -1);
        int next = 0;
        for (int node = 0; node < byNode.length; node++) {
            if (number[byNode[node]] < 0) {
                number[byNode[node]] = next++;
            }
            byNode[node] = number[byNode[node]];
        }
    }
}
