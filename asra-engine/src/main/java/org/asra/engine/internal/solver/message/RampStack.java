package org.asra.engine.internal.solver.message;

import java.util.Arrays;
import org.asra.Values;
import org.asra.engine.internal.numerics.Means;
import org.asra.engine.internal.solver.RootedTree;

/**
 * The upward sweep for one quadratic loss, no gaps and finite prices, where every message is a {@link Ramp}. It is
 * several times faster than a {@link MessageStack} while messages are short, as they are on noisy data, and gives up as
 * soon as they have cost more than a few moves a node.
 */
final class RampStack implements UpwardSweep<RampStack> {
    private static final int MOVES_PER_NODE = 48;
    private static final int SPARE_MOVES = 1 << 14;
    /** The nodes whose y are fetched together, so that their cache misses overlap. */
    private static final int TILE = 256;

    private final RootedTree tree;
    private final PostOrder order;
    private final double curvature;
    private final double offset;
    private final double least;
    private final double most;
    private final Ramp[] stack = new Ramp[PostOrder.DEEPEST];
    private final double[] ys;
    private final double[] weights;
    private final double[] lambdas;
    private final double[] mus;
    private int depth = -1;
    private long budget = SPARE_MOVES;

    /** Thrown when the messages grow too long for this sweep to be the faster one. */
    static final class TooLong extends RuntimeException {
        private static final long serialVersionUID = 1;

        TooLong() {
            super(null, null, false, false);
        }
    }

    RampStack(RootedTree tree, PostOrder order, double curvature, double inflow) {
        this.tree = tree;
        this.order = order;
        this.curvature = curvature;
        offset = Means.offset(tree.y());
        least = tree.y().min() - offset;
        most = tree.y().max() - offset;
        ys = tileOf(tree.y());
        weights = tileOf(tree.weights());
        lambdas = tileOf(tree.lambda());
        mus = tileOf(tree.mu());
        push().setConstant(inflow);
    }

    @Override
    public void sweep(int start, int end, ClampLimits limits) {
        for (int first = start; first < end; first += TILE) {
            int count = Math.min(TILE, end - first);
            gather(tree.y(), 0, first, count, ys);
            gather(tree.weights(), 0, first, count, weights);
            gather(tree.lambda(), 1, first, count, lambdas);
            gather(tree.mu(), 1, first, count, mus);
            budget += (long) count * MOVES_PER_NODE;
            sweepTile(first, count, limits);
        }
    }

    private void gather(Values byRank, int firstRank, int first, int count, double[] tile) {
        if (byRank.isConstant()) {
            return;
        }
        for (int index = 0; index < count; index++) {
            tile[index] = byRank.get(order.rankAt(first + index) - firstRank);
        }
    }

    private double[] tileOf(Values values) {
        double[] tile = new double[Math.min(TILE, tree.size())];
        Arrays.fill(tile, values.min());
        return tile;
    }

    private void sweepTile(int first, int count, ClampLimits limits) {
        for (int index = 0; index < count; index++) {
            int visit = order.visit(first + index);
            double y = ys[index] - offset;
            double slope = curvature * weights[index];
            double lambda = lambdas[index];
            double mu = mus[index];
            double a;
            double b;
            if (PostOrder.isLeaf(visit)) {
                a = y - mu / slope;
                b = y + lambda / slope;
                if (!PostOrder.isLater(visit)) {
                    push().setConstant(0);
                }
                if (a < least && b > most) { // no fit can reach either knot
                    stack[depth].addLine(slope, y);
                } else {
                    spend(stack[depth].addLeaf(a, b, slope, lambda, mu));
                }
            } else {
                Ramp ramp = stack[depth];
                spend(ramp.clip(slope, y, -mu, lambda, budget));
                a = ramp.start();
                b = ramp.end();
                if (PostOrder.isLater(visit)) {
                    spend(stack[--depth].add(ramp));
                }
            }
            limits.set(first + index, a + offset, b + offset);
        }
    }

    @Override
    public void adopt(RampStack subtree, boolean isLater) {
        if (!isLater) {
            push().setConstant(0);
        }
        budget += subtree.budget;
        spend(stack[depth].add(subtree.stack[subtree.depth]));
    }

    @Override
    public double finish(int visit, double outflow) {
        int rank = PostOrder.rank(visit);
        Ramp ramp = stack[depth];
        spend(ramp.clip(curvature * tree.weights().get(rank), tree.y().get(rank) - offset, outflow, outflow, budget));
        return ramp.start() + offset;
    }

    private void spend(long moves) {
        budget -= moves;
        if (budget < 0) {
            throw new TooLong();
        }
    }

    private Ramp push() {
        if (stack[++depth] == null) {
            stack[depth] = new Ramp(tree.size());
        }
        return stack[depth];
    }
}
