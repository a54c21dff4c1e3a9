package org.asra.engine.internal.search;

import org.asra.Problem;

/** Prefix isotonic regression for quadratic losses, by pooling adjacent violators. O(1) amortised for each node. */
final class PooledPrefix implements ChainPeak.Prefix {
    private final Problem problem;
    private final Units units;
    private final double lower;
    private final double upper;
    // A stack of blocks. Bounds clip a block's mean; `clipped` sums what that costs, up to and including each block.
    private final double[] weights;
    private final double[] means;
    private final double[] clipped;
    private int size;
    /** The loss of all blocks about their means. It only ever has terms added, so nothing cancels. */
    private double pooled;

    PooledPrefix(Problem problem, Units units, int capacity) {
        this.problem = problem;
        this.units = units;
        lower = units.x(problem.lower().get(0));
        upper = units.x(problem.upper().get(0));
        weights = new double[capacity + 1];
        means = new double[capacity + 1];
        clipped = new double[capacity + 1];
    }

    @Override
    public void add(int[] nodes, int from, int to) {
        double before = pooled;
        for (int index = from; index < to; index++) {
            weights[size] = Math.max(units.slope(nodes[index], 0), Double.MIN_VALUE);
            means[size++] = units.x(problem.y().get(nodes[index]));
            if (index > from) {
                poolLastTwo();
            }
        }
        // Every fit pays the spread within a tie, and a large one would drown the differences that matter.
        pooled = before;
        while (size > 1 && means[size - 2] >= means[size - 1]) {
            poolLastTwo();
        }
        double miss = means[size - 1] - top();
        clipped[size - 1] = (size > 1 ? clipped[size - 2] : 0) + weights[size - 1] * miss * miss / 2;
    }

    @Override
    public double loss() {
        return pooled + clipped[size - 1];
    }

    @Override
    public double top() {
        return Math.max(lower, Math.min(means[size - 1], upper));
    }

    private void poolLastTwo() {
        int last = --size;
        int heavy = weights[last] > weights[last - 1] ? last : last - 1;
        int light = 2 * last - 1 - heavy;
        double total = weights[heavy] + weights[light];
        double gap = means[light] - means[heavy];
        pooled += weights[light] * (weights[heavy] / total) * gap * gap / 2;
        means[last - 1] = means[heavy] + gap * (weights[light] / total);
        weights[last - 1] = total;
    }
}
