package org.asra.engine.internal.certificate;

import static org.asra.engine.internal.certificate.InnerForces.LARGEST;
import static org.asra.engine.internal.certificate.InnerForces.TILE;

import org.asra.Forest;
import org.asra.Prices;
import org.asra.Problem;

/**
 * A sufficient test of a forest's {@link Conditions}, which proves nearly every right fit at a fraction of their cost.
 *
 * <p>It adds the same ranges in the same order, but each is narrower: a node's is that of its {@link InnerForces}, and a
 * price has no allowance for rounding. Rounding is monotone, so every sum lies inside theirs, and where this test
 * passes they hold. Where it does not, they decide.
 *
 * <p>An edge between two blocks then carries exactly its price, so a chain is checked in runs of whole blocks, on any
 * threads. On a tree, the threads share the work of finding the forces, and one adds them up.
 */
final class QuickCheck {
    /** The ranks that one task takes. */
    private static final int STRIDE = 1 << 15;

    /** The most nodes whose ranges fit in an array. */
    private static final int MOST_NODES = 1 << 29;

    private final Problem problem;
    private final Forest forest;
    private final Prices prices;
    private final double[] fit;
    private volatile boolean doubted;

    private interface RunTest {
        boolean passes(int start, int end);
    }

    private QuickCheck(Problem problem, Prices prices, double[] fit) {
        this.problem = problem;
        this.prices = prices;
        this.fit = fit;
        forest = problem.forest();
    }

    /** Returns true only if a fit, by node, is optimal. O(n). */
    static boolean proves(Problem problem, Prices prices, double[] fit, Tasks tasks) {
        return fit.length <= MOST_NODES
                && InnerForces.serves(problem)
                && new QuickCheck(problem, prices, fit).passes(tasks);
    }

    private boolean passes(Tasks tasks) {
        if (forest.isChain()) {
            return allStrides(tasks, (start, end) -> new ChainPass().balance(start, end));
        }
        TreePass pass = new TreePass();
        return allStrides(tasks, pass::findForces) && pass.balance();
    }

    private boolean allStrides(Tasks tasks, RunTest test) {
        tasks.run((fit.length - 1) / STRIDE + 1, stride -> {
            if (!doubted && !test.passes(stride * STRIDE, Math.min(fit.length, (stride + 1) * STRIDE))) {
                doubted = true;
            }
        });
        return !doubted;
    }

    private double fitAt(int rank) {
        return fit[forest.nodeAt(rank)];
    }

    /** A pass up some blocks of a chain. */
    private final class ChainPass {
        private final InnerForces forces = new InnerForces(problem, fit);
        private final EdgePrices edges = new EdgePrices(forest, prices);

        // The range that the edge below the tile in hand can carry.
        private double leastCarried;
        private double mostCarried;

        /** Checks the blocks that start within a run of ranks. */
        boolean balance(int from, int to) {
            int start = nextBlock(from, to);
            int end = start == to ? start : nextBlock(to, fit.length);
            if (start < end && end < fit.length) {
                edges.find(end, 1);
                leastCarried = edges.least(0, fitAt(end), fitAt(end - 1));
                mostCarried = leastCarried;
            }
            // Each tile starts with the rank above those that it checks, which is the last of the next tile.
            int stop = Math.max(0, start - 1);
            for (int last = end - 1; last >= start; last -= TILE - 1) {
                int first = Math.max(stop, last - (TILE - 1));
                edges.find(first, last - first + 1);
                if (!forces.find(first, last - first + 1) || !passUp(last - first)) {
                    return false;
                }
            }
            return start > 0 || (leastCarried + forces.least[0] <= 0 && mostCarried + forces.most[0] >= 0);
        }

        /** Returns the first rank of a run that starts a block, else the run's end. */
        private int nextBlock(int from, int to) {
            int rank = from;
            while (rank > 0 && rank < to && fitAt(rank) == fitAt(rank - 1)) {
                rank++;
            }
            return rank;
        }

        private boolean passUp(int last) {
            double[] x = forces.x;
            double low = leastCarried;
            double high = mostCarried;
            for (int index = last; index > 0; index--) {
                low += forces.least[index];
                high += forces.most[index];
                if (x[index] != x[index - 1]) {
                    double paid = edges.least(index, x[index], x[index - 1]);
                    if (!(low <= paid && paid <= high && Math.abs(paid) <= LARGEST)) {
                        return false;
                    }
                    low = paid;
                    high = paid;
                } else if (!(edges.rising[index] <= low && low <= high && high <= edges.falling[index])) {
                    low = Math.max(low, edges.rising[index]);
                    high = Math.min(high, edges.falling[index]);
                    if (!(low <= high)) {
                        return false;
                    }
                }
            }
            leastCarried = low;
            mostCarried = high;
            return true;
        }
    }

    /** A pass up any forest. */
    private final class TreePass {
        /** The least and the greatest force of each rank in turn: its own, and then its subtree's. */
        private final double[] ranges = new double[2 * fit.length];

        // By rank of the tile in hand: its fit, its parent's fit, and its parent's least force so far.
        private final double[] below = new double[Math.min(TILE, fit.length)];
        private final double[] above = new double[below.length];
        private final double[] fetched = new double[below.length];

        boolean findForces(int start, int end) {
            InnerForces forces = new InnerForces(problem, fit);
            for (int first = start; first < end; first += TILE) {
                int count = Math.min(TILE, end - first);
                if (!forces.find(first, count)) {
                    return false;
                }
                for (int index = 0; index < count; index++) {
                    ranges[2 * (first + index)] = forces.least[index];
                    ranges[2 * (first + index) + 1] = forces.most[index];
                }
            }
            return true;
        }

        boolean balance() {
            EdgePrices edges = new EdgePrices(forest, prices);
            for (int top = fit.length; top > 0; top -= TILE) {
                int first = Math.max(0, top - TILE);
                edges.find(first, top - first);
                fetch(first, top - first);
                if (!passUp(first, top - first, edges)) {
                    return false;
                }
            }
            return true;
        }

        /** Reads all that a tile needs of its parents at once, so that the cache misses overlap. */
        private void fetch(int first, int count) {
            for (int index = 0; index < count; index++) {
                int parent = Math.max(0, forest.parentRank(first + index));
                below[index] = fitAt(first + index);
                above[index] = fitAt(parent);
                fetched[index] = ranges[2 * parent];
            }
        }

        /** Narrows each subtree's range to what its edge allows, and adds it to its parent's. */
        private boolean passUp(int first, int count, EdgePrices edges) {
            for (int index = count - 1; index >= 0; index--) {
                int rank = first + index;
                int parent = forest.parentRank(rank);
                double floor = parent < 0 ? 0 : edges.least(index, below[index], above[index]);
                double ceiling = parent < 0 ? 0 : edges.most(index, below[index], above[index]);
                double low = Math.max(ranges[2 * rank], floor);
                double high = Math.min(ranges[2 * rank + 1], ceiling);
                if (!(low <= high && low <= LARGEST && high >= -LARGEST)) {
                    return false;
                }
                if (parent >= 0) {
                    ranges[2 * parent] += low;
                    ranges[2 * parent + 1] += high;
                }
            }
            return true;
        }
    }
}
