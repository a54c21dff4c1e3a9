package org.asra.engine.internal.search;

import java.util.Arrays;
import org.asra.Forest;
import org.asra.InvalidInputException;
import org.asra.Problem;

/**
 * Deals each tree's observed nodes into folds in turn, by rank: along a chain, every k-th one. So every fold leaves each
 * tree an observation, provided that a tree's only observation is in no fold.
 */
final class Folds {

    private static final int NONE = -1;

    private final Problem problem;
    private final int count;
    private final int[] foldOfNode;

    Folds(Problem problem, int wanted) {
        this.problem = problem;
        Forest forest = problem.forest();
        int[] tree = SingleTree.numbers(forest);
        int[] observed = new int[forest.nodeCount() - forest.edgeCount()];
        for (int rank = 0; rank < tree.length; rank++) {
            observed[tree[rank]] += problem.isObserved(forest.nodeAt(rank)) ? 1 : 0;
        }
        if (Arrays.stream(observed).allMatch(count -> count < 2)) {
            throw new InvalidInputException("cross-validation needs a chain or tree with at least two observations");
        }
        // Each tree starts where the last left off, so that many small trees still fill all folds evenly.
        int[] turn = new int[observed.length];
        for (int index = 1; index < turn.length; index++) {
            turn[index] = turn[index - 1] + observed[index - 1];
        }
        count = Math.min(wanted, Arrays.stream(observed).sum());
        foldOfNode = new int[tree.length];
        for (int rank = 0; rank < tree.length; rank++) {
            int node = forest.nodeAt(rank);
            boolean dealt = problem.isObserved(node) && observed[tree[rank]] > 1;
            foldOfNode[node] = dealt ? turn[tree[rank]]++ % count : NONE;
        }
    }

    /** Returns the number of folds, which is no more than that of the observations. */
    int count() {
        return count;
    }

    boolean holdsOut(int fold, int node) {
        return foldOfNode[node] == fold;
    }

    /** Returns the problem in which a fold's nodes keep their places and lose their losses. */
    Problem without(int fold) {
        double[] y = problem.y().toArray();
        for (int node = 0; node < y.length; node++) {
            y[node] = holdsOut(fold, node) ? Double.NaN : y[node];
        }
        return problem.toBuilder().y(y).build();
    }
}
