package org.asra.engine.internal.message;

import org.asra.engine.internal.solver.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Orders a tree children first, with each subtree in one run of steps and the largest child's first. At most log₂ n
 * ancestors of any node then have a child that is finished. The subtrees that start at step 0 are those of the
 * <em>spine</em>, the path from the root through largest children. O(n), with no recursion.
 */
final class PostOrder {
    private final int count;
    // Both are null for a chain, which is its own spine.
    private final int @Nullable [] rankAt;
    /** By rank: the step at which its subtree starts. */
    private final int @Nullable [] front;

    PostOrder(Tree tree) {
        count = tree.size();
        if (tree.isChain()) {
            rankAt = null;
            front = null;
            return;
        }
        int[] size = new int[count];
        int[] largestChild = new int[count];
        for (int rank = count - 1; rank > 0; rank--) {
            int parent = tree.parent(rank);
            int own = ++size[rank];
            size[parent] += own;
            largestChild[parent] = Math.max(largestChild[parent], own);
        }
        // Going down, a node's size gives way to the end of the free space in its run. Smaller children fill that
        // space from the back, and one of the largest size takes the front.
        rankAt = new int[count];
        front = new int[count];
        int[] free = size;
        free[0] = count - 1;
        for (int rank = 1; rank < count; rank++) {
            int parent = tree.parent(rank);
            int own = size[rank];
            int smaller = (own - largestChild[parent]) >> 31; // all ones, or zero: a branch here is a coin toss
            largestChild[parent] += ~smaller & 1;
            free[parent] -= own & smaller;
            front[rank] = (free[parent] & smaller) | (front[parent] & ~smaller);
            free[rank] = front[rank] + own - 1;
            rankAt[free[rank]] = rank;
        }
    }

    int size() {
        return count;
    }

    int rankAt(int step) {
        return rankAt == null ? count - 1 - step : rankAt[step];
    }

    /** Returns the first step of the subtree whose top is at a step. */
    int subtreeStart(int step) {
        return front == null ? 0 : front[rankAt(step)];
    }

    boolean isOnSpine(int step) {
        return subtreeStart(step) == 0;
    }
}
