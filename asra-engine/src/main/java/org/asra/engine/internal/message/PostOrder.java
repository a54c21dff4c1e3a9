package org.asra.engine.internal.message;

import org.asra.engine.internal.solver.Tree;

/** Orders a tree children first, with each subtree in one run and the largest child's first. O(n), no recursion. */
final class PostOrder {
    private PostOrder() {}

    /** Returns the ranks in that order. At most log₂ n ancestors of any node then have a child that is finished. */
    static int[] of(Tree tree) {
        int count = tree.size();
        int[] size = new int[count];
        int[] largestChild = new int[count];
        for (int rank = count - 1; rank > 0; rank--) {
            int parent = tree.parent(rank);
            int own = ++size[rank];
            size[parent] += own;
            largestChild[parent] = Math.max(largestChild[parent], own);
        }
        // Going down, a node's size gives way to the end of the free space in its run. Smaller children fill that
        // space from the back, and one of the largest size takes the front, which ends where theirs begins.
        int[] order = new int[count];
        int[] front = new int[count];
        size[0] = count - 1;
        for (int rank = 1; rank < count; rank++) {
            int parent = tree.parent(rank);
            int own = size[rank];
            if (own == largestChild[parent]) {
                largestChild[parent] = 0;
                front[rank] = front[parent];
            } else {
                size[parent] -= own;
                front[rank] = size[parent];
            }
            size[rank] = front[rank] + own - 1;
            order[size[rank]] = rank;
        }
        return order;
    }
}
