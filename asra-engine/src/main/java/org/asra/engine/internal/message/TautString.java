package org.asra.engine.internal.message;

import java.util.Arrays;
import org.asra.Values;
import org.asra.engine.internal.solver.Means;
import org.asra.engine.internal.solver.Tree;
import org.asra.engine.internal.solver.Work;

/**
 * Message passing on a chain with one quadratic loss and the same finite prices on every edge, in O(n) and with no
 * downward sweep.
 *
 * <p>The running sum of w x must stay at most μ above the running sum of w y, and at most λ below it, and the optimal
 * one is the shortest path through that tube (Davies and Kovac, 2001). From the last point known to be on the path, one
 * hull hugs the ceiling and another the floor; their slopes are the message's knots. When the two cross, the first
 * segment of one is part of the path, and so is a block. The floor is kept upside down, so that both read alike.
 *
 * <p>At equal prices the fit can rise only where y does, and fall only where y does. So each edge gives a point to just
 * one of the hulls, which halves the work.
 */
final class TautString implements Kernel {
    private static final int CEILING = 0;
    private static final int FLOOR = 1;

    private final Tree tree;
    private final double curvature;
    private final Work work;

    TautString(Tree tree, double curvature, Work work) {
        this.tree = tree;
        this.curvature = curvature;
        this.work = work;
    }

    @Override
    public void solve(Piece piece, double[] fit) {
        new Path(tree.size() - piece.end(), -piece.outflow() / curvature, fit)
                .pull(tree.size() - piece.start(), -piece.inflow() / curvature);
    }

    private final class Path {
        private final Values y = tree.y();
        private final Values weights = tree.weights();
        private final double offset = Means.offset(y);
        // Each of these is by side.
        private final Hull[] hulls = {new Hull(), new Hull()};
        private final double[] signs = {1, -1};
        private final double[] prices = {
            tree.mu().max() / curvature, tree.lambda().max() / curvature
        };
        /** The height and width that have gathered since the side's last point, not upside down. */
        private final double[] heights = new double[2];

        private final double[] widths = new double[2];

        private final double[] fit;
        /** The first rank with no fit yet. */
        private int apex;
        /** The dual of the edge into the apex. */
        private double dual;
        /** 1 if the fit must rise into the apex, −1 if it must fall, and 0 if it is free. */
        private double turn;

        Path(int from, double dual, double[] fit) {
            this.apex = from;
            this.dual = dual;
            this.fit = fit;
            heights[CEILING] = prices[CEILING] - dual;
            heights[FLOOR] = -prices[FLOOR] - dual;
        }

        /** Fits the ranks up to one whose edge has a known dual. */
        void pull(int to, double lastDual) {
            for (int from = apex; from < to - 1; from += Work.STRIDE) {
                work.report((double) from / fit.length);
                addPoints(from, Math.min(to - 1, from + Work.STRIDE));
            }
            // The tube narrows to a point, so the rest of the path is the ceiling.
            heights[CEILING] += lastDual - prices[CEILING];
            addPoint(CEILING, to - 1);
            while (!hulls[CEILING].isEmpty()) {
                emit(CEILING, hulls[CEILING].firstEnd() < to ? prices[CEILING] : lastDual);
            }
        }

        private void addPoints(int from, int to) {
            for (int rank = from; rank < to; rank++) {
                // The sign bit picks the side, since a branch would be a coin toss.
                addPoint((int) (Double.doubleToRawLongBits(y.get(rank + 1) - y.get(rank)) >>> 63), rank);
            }
        }

        /** Adds the point after a rank to one side. */
        private void addPoint(int side, int rank) {
            double weight = weights.get(rank);
            double sum = weight * (y.get(rank) - offset);
            Hull hull = hulls[side];
            hull.append(signs[side] * (heights[side] + sum), widths[side] + weight, rank + 1);
            heights[side] = 0;
            widths[side] = 0;
            heights[1 - side] += sum;
            widths[1 - side] += weight;
            if (hull.isSingle() && crosses(hull, hulls[1 - side])) {
                uncross(side);
            }
        }

        private static boolean crosses(Hull single, Hull other) {
            return !other.isEmpty()
                    && single.firstHeight() * other.firstWidth() < -other.firstHeight() * single.firstWidth();
        }

        /** Makes blocks of the other side's segments that a hull of one segment crosses. */
        private void uncross(int side) {
            Hull single = hulls[side];
            Hull other = hulls[1 - side];
            do {
                single.resizeFirst(
                        single.firstHeight() + other.firstHeight(), single.firstWidth() - other.firstWidth());
                emit(1 - side, signs[1 - side] * prices[1 - side]);
            } while (crosses(single, other));
        }

        /** Makes a block of a side's first segment. */
        private void emit(int side, double nextDual) {
            Hull hull = hulls[side];
            int end = hull.firstEnd();
            double rough = offset + signs[side] * hull.firstHeight() / hull.firstWidth();
            double value = Means.balancing(y, weights, apex, end, nextDual - dual, rough);
            if (turn != 0 && turn * (value - fit[apex - 1]) < 0) {
                value = fit[apex - 1]; // blocks that differ by rounding alone must not change places
            }
            Arrays.fill(fit, apex, end, value);
            hull.removeFirst();
            apex = end;
            dual = nextDual;
            turn = signs[side];
        }
    }
}
