package org.asra.engine.internal.level;

import java.util.Deque;
import org.asra.InvalidInputException;
import org.asra.engine.internal.solver.RootSearch;
import org.asra.engine.internal.solver.Tree;

/**
 * The nodes of a tree, arranged so that each {@link Part} fills a run of slots, parents first; and the minimum cut of
 * a part at a level. Both operations cost O(part). Threads may work on different parts at once.
 */
final class Cuts {
    private final Tree tree;
    private final boolean bounded;
    private final int[] rank;
    /** The slot of the parent, for all but the first slot of a part. */
    private final int[] parent;
    /** The force of a node's settled edges, which is a constant. */
    private final double[] settled;
    /** A node's own force at the last level, with that of its settled edges. */
    private final double[] own;
    /** A subtree's force at the last level: its top's own, and what its children's edges pass on. */
    private final double[] message;

    private final int[] label;
    private final int[] spare;

    /** What one cut found: the part's total force and its top's message, whether any edge parts, and whether any carries more than a price. */
    record Outcome(double force, double top, boolean partsIfAbove, boolean partsIfBelow, boolean overloaded) {
        boolean isAbove() {
            return top < 0;
        }

        boolean splits() {
            return isAbove() ? partsIfAbove : partsIfBelow;
        }

        /** Returns whether the level itself meets the optimality conditions of the whole part as one block. */
        boolean balances() {
            return top == 0 && !overloaded;
        }
    }

    Cuts(Tree tree) {
        this.tree = tree;
        int size = tree.size();
        bounded = !tree.hasCommonBounds();
        rank = new int[size];
        parent = new int[size];
        for (int slot = 0; slot < size; slot++) {
            rank[slot] = slot;
            parent[slot] = tree.parent(slot);
        }
        settled = new double[size];
        own = new double[size];
        message = new double[size];
        label = new int[size];
        spare = new int[size];
    }

    int rank(int slot) {
        return rank[slot];
    }

    double settled(int slot) {
        return settled[slot];
    }

    /** Passes messages up a part, which decides what lies above the level. */
    Outcome cut(Part part, double level) {
        double total = 0;
        for (int slot = part.start(); slot < part.end(); slot++) {
            double force = force(rank[slot], level) + settled[slot];
            own[slot] = force;
            message[slot] = force;
            total += force;
        }
        // The most by which any message passes a price. Starting at the thresholds below makes new records rare, and so
        // cheap. NaN, from an infinite message and price, must not count.
        double overFall = -Double.MIN_VALUE;
        double overRise = 0;
        for (int slot = part.end() - 1; slot > part.start(); slot--) {
            double lambda = tree.lambda(rank[slot]);
            double mu = tree.mu(rank[slot]);
            double force = message[slot];
            overFall = force - lambda > overFall ? force - lambda : overFall;
            overRise = -mu - force > overRise ? -mu - force : overRise;
            message[parent[slot]] += Math.max(-mu, Math.min(lambda, force));
        }
        if (Double.isNaN(message[part.start()])) {
            throw notANumber(part, level);
        }
        return new Outcome(total, message[part.start()], overFall >= 0, overRise > 0, overFall > 0 || overRise > 0);
    }

    /** A bound is a force of ±∞. Common bounds need none, since no level lies outside them. */
    private double force(int rank, double level) {
        if (bounded && level < tree.lower().get(rank)) {
            return Double.NEGATIVE_INFINITY;
        }
        if (bounded && level >= tree.upper().get(rank)) {
            return Double.POSITIVE_INFINITY;
        }
        return tree.force(rank, level);
    }

    /** Splits a part as its last cut, made at the level and within the search's bracket, decided. */
    void split(Part part, double level, RootSearch search, Deque<Part> pieces) {
        int count = label(part);
        int[] next = new int[count + 1];
        double[] force = new double[count];
        double[] weight = new double[count];
        boolean[] above = new boolean[count];
        double wholeWeight = 0;
        for (int slot = part.start(); slot < part.end(); slot++) {
            int piece = label[slot] >> 1;
            double nodeWeight = tree.weights().get(rank[slot]);
            next[piece + 1]++;
            force[piece] += own[slot];
            weight[piece] += nodeWeight;
            above[piece] = (label[slot] & 1) == 1;
            wholeWeight += nodeWeight;
        }
        next[0] = part.start();
        for (int piece = 0; piece < count; piece++) {
            int stalls = next[piece + 1] > part.size() / 2 ? part.stalls() + 1 : 0;
            next[piece + 1] += next[piece];
            pieces.push(new Part(
                    next[piece],
                    next[piece + 1],
                    above[piece] ? level : search.lower(),
                    above[piece] ? search.upper() : level,
                    above[piece],
                    force[piece],
                    search.slope() * (weight[piece] / wholeWeight),
                    stalls));
        }
        if (!tree.isChain()) { // whose pieces are runs already
            regroup(part, next);
        }
    }

    /**
     * Goes down the part, labels each slot with twice its piece's number plus 1 if it lies above the level, and settles
     * the edges whose ends part. Returns the number of pieces.
     */
    private int label(Part part) {
        int count = 1;
        label[part.start()] = message[part.start()] < 0 ? 1 : 0;
        for (int slot = part.start() + 1; slot < part.end(); slot++) {
            int up = parent[slot];
            int parentSide = label[up] & 1;
            double price = parentSide == 1 ? tree.lambda(rank[slot]) : -tree.mu(rank[slot]);
            int side = message[slot] < price ? 1 : 0;
            if (side == parentSide) {
                label[slot] = label[up];
            } else {
                label[slot] = 2 * count++ + side;
                settled[up] += price;
                own[up] += price;
                settled[slot] -= price;
                own[slot] -= price;
            }
        }
        return count;
    }

    /** Moves each piece into its own run of slots, keeping parents first. The messages serve as scratch space. */
    private void regroup(Part part, int[] next) {
        int start = part.start();
        for (int slot = start; slot < part.end(); slot++) {
            int target = next[label[slot] >> 1]++;
            label[slot] = target;
            spare[target] = slot == start ? start : label[parent[slot]];
            message[target] = settled[slot];
        }
        System.arraycopy(spare, start, parent, start, part.size());
        System.arraycopy(message, start, settled, start, part.size());
        for (int slot = start; slot < part.end(); slot++) {
            spare[label[slot]] = rank[slot];
        }
        System.arraycopy(spare, start, rank, start, part.size());
    }

    /** Blames a derivative that is NaN, or else one that overflowed and met an infinite force the other way. */
    private InvalidInputException notANumber(Part part, double level) {
        int culprit = rank[part.start()];
        for (int slot = part.start(); slot < part.end() && !Double.isNaN(force(culprit, level)); slot++) {
            boolean within = level >= tree.lower().get(rank[slot])
                    && level < tree.upper().get(rank[slot]);
            culprit = within && !Double.isFinite(own[slot]) ? rank[slot] : culprit;
        }
        String fault = Double.isNaN(force(culprit, level)) ? "is not a number" : "overflows a double";
        return new InvalidInputException(
                "the derivative of the loss " + tree.loss(culprit).name() + " " + fault + " at x = " + level
                        + " for node " + tree.id(culprit) + ", whose y is "
                        + tree.y().get(culprit),
                tree.node(culprit));
    }
}
