package org.asra.engine.internal.solver.level;

import java.util.Deque;
import org.asra.InvalidInputException;
import org.asra.engine.internal.numerics.RootSearch;
import org.asra.engine.internal.solver.RootedTree;

/**
 * The nodes of a tree, arranged so that each {@link Part} fills a run of slots, parents first; and the minimum cut of
 * a part at a level. Both operations cost O(part). Threads may work on different parts at once.
 */
abstract sealed class Cuts permits ChainCuts, TreeCuts {
    /** No message has reached its λ while the most by which one passes it is this. For μ, it is 0. */
    static final double NO_FALL = -Double.MIN_VALUE;

    final RootedTree tree;
    /** The force of a node's settled edges, which is a constant. */
    final double[] settled;
    /** A node's own force at the last level, with that of its settled edges. */
    final double[] own;
    /** A subtree's force at the last level: its top's own, and what its children's edges pass on. */
    final double[] message;

    private final boolean bounded;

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

    Cuts(RootedTree tree) {
        this.tree = tree;
        bounded = !tree.hasCommonBounds();
        settled = new double[tree.size()];
        own = new double[tree.size()];
        message = new double[tree.size()];
    }

    static Cuts of(RootedTree tree) {
        return tree.isChain() ? new ChainCuts(tree) : new TreeCuts(tree);
    }

    abstract int rank(int slot);

    /** Passes messages up a part, which decides what lies above the level. */
    abstract Outcome cut(Part part, double level);

    /** Splits a part as its last cut, made at the level and within the search's bracket, decided. */
    abstract void split(Part part, double level, RootSearch search, Deque<Part> pieces);

    final double settled(int slot) {
        return settled[slot];
    }

    /** A bound is a force of ±∞. Common bounds need none, since no level lies outside them. */
    final double force(int rank, double level) {
        if (bounded && level < tree.lower().get(rank)) {
            return Double.NEGATIVE_INFINITY;
        }
        if (bounded && level >= tree.upper().get(rank)) {
            return Double.POSITIVE_INFINITY;
        }
        return tree.force(rank, level);
    }

    /** Returns the price at which the edge into a rank parts, given its parent's side. */
    final double price(int rank, boolean parentAbove) {
        return parentAbove ? tree.lambda(rank) : -tree.mu(rank);
    }

    /** Has the edge between two slots pay its price for good. */
    final void settle(int parent, int child, double price) {
        settled[parent] += price;
        own[parent] += price;
        settled[child] -= price;
        own[child] -= price;
    }

    /** Sums up a cut, given the most by which any message passed its λ, and its −μ. */
    final Outcome outcome(Part part, double level, double total, double overFall, double overRise) {
        if (Double.isNaN(message[part.start()])) {
            throw notANumber(part, level);
        }
        return new Outcome(total, message[part.start()], overFall >= 0, overRise > 0, overFall > 0 || overRise > 0);
    }

    /** Blames a derivative that is NaN, or else one that overflowed and met an infinite force the other way. */
    private InvalidInputException notANumber(Part part, double level) {
        int culprit = rank(part.start());
        for (int slot = part.start(); slot < part.end() && !Double.isNaN(force(culprit, level)); slot++) {
            boolean within = level >= tree.lower().get(rank(slot))
                    && level < tree.upper().get(rank(slot));
            culprit = within && !Double.isFinite(own[slot]) ? rank(slot) : culprit;
        }
        return tree.badDerivative(culprit, level, Double.isNaN(force(culprit, level)));
    }
}
