package org.asra.engine.internal.message;

import java.util.Arrays;
import org.asra.Values;
import org.asra.engine.internal.solver.Means;
import org.asra.engine.internal.solver.Tree;
import org.asra.engine.internal.solver.Work;

/**
 * Message passing on a chain with one quadratic loss, in O(n) and with no downward sweep.
 *
 * <p>The running sum of w x must stay at most μ above the running sum of w y, and at most λ below it, and the optimal
 * one is the shortest path through that tube (Davies and Kovac, 2001). From the last point known to be on the path, one
 * hull hugs the ceiling and another the floor; their slopes are the message's knots. When the two cross, the first
 * segment of one is part of the path, and so is a block. The floor is kept upside down, so that both read alike.
 */
final class TautString implements Kernel {
    private final Tree tree;
    private final double curvature;
    private final double hard;
    private final Work work;

    TautString(Tree tree, double curvature, double hard, Work work) {
        this.tree = tree;
        this.curvature = curvature;
        this.hard = hard;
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
        private final double perForce = 1 / curvature;
        private final Hull ceiling = new Hull();
        private final Hull floor = new Hull();
        private final double[] fit;
        /** The first rank with no fit yet. */
        private int apex;
        /** The dual of the edge into the apex. */
        private double dual;
        /** 1 if the fit must rise into the apex, −1 if it must fall, and 0 if it is free. */
        private int turn;

        Path(int from, double dual, double[] fit) {
            this.apex = from;
            this.dual = dual;
            this.fit = fit;
        }

        /** Fits the ranks up to one whose edge has a known dual. */
        void pull(int to, double lastDual) {
            // What has gathered since each hull's last point; a hard edge gives its side no point.
            double overHeight = -dual;
            double overWidth = 0;
            double underHeight = dual;
            double underWidth = 0;
            for (int end = apex + 1; end <= to; end++) {
                if (end % Work.STRIDE == 0) {
                    work.report((double) end / fit.length);
                }
                double weight = weights.get(end - 1);
                double sum = weight * (y.get(end - 1) - offset);
                double mu = end < to ? price(tree.mu(end)) : lastDual;
                double lambda = end < to ? price(tree.lambda(end)) : -lastDual;
                overHeight += sum;
                overWidth += weight;
                underHeight -= sum;
                underWidth += weight;
                if (mu < Double.POSITIVE_INFINITY) {
                    ceiling.append(overHeight + mu, overWidth, end);
                    if (ceiling.isSingle() && uncross(ceiling, floor, -1, end) && floor.isEmpty()) {
                        ceiling.resizeFirst(mu - underHeight, underWidth); // afresh, so that no rounding lingers
                    }
                    overHeight = -mu;
                    overWidth = 0;
                }
                if (lambda + mu == 0) {
                    closeAt(end, mu);
                    underHeight = -lambda;
                    underWidth = 0;
                } else if (lambda < Double.POSITIVE_INFINITY) {
                    floor.append(underHeight + lambda, underWidth, end);
                    if (floor.isSingle() && uncross(floor, ceiling, 1, end)) {
                        if (ceiling.isEmpty()) {
                            floor.resizeFirst(lambda - overHeight, overWidth);
                        } else if (ceiling.firstEnd() == end) {
                            floor.resizeFirst(lambda + mu - ceiling.firstHeight(), ceiling.firstWidth());
                        }
                    }
                    underHeight = -lambda;
                    underWidth = 0;
                }
            }
        }

        /** Makes blocks of the segments of the other hull that a hull of one segment crosses; returns whether any. */
        private boolean uncross(Hull single, Hull other, int side, int end) {
            double height = single.firstHeight();
            double width = single.firstWidth();
            int before = apex;
            while (!other.isEmpty()
                    && height * other.firstWidth() < -other.firstHeight() * width
                    && other.firstEnd() < end) {
                height += other.firstHeight();
                width -= other.firstWidth();
                int next = other.firstEnd();
                emit(other, side, side * price(side > 0 ? tree.mu(next) : tree.lambda(next)));
            }
            single.resizeFirst(height, width);
            return apex != before;
        }

        /** The tube narrows to a point, so the path is the ceiling. */
        private void closeAt(int end, double lastDual) {
            while (!ceiling.isEmpty()) {
                int next = ceiling.firstEnd();
                emit(ceiling, 1, next < end ? price(tree.mu(next)) : lastDual);
            }
            while (!floor.isEmpty()) {
                floor.removeFirst();
            }
            turn = 0;
        }

        /** Makes a block of a hull's first segment. */
        private void emit(Hull hull, int side, double nextDual) {
            int end = hull.firstEnd();
            double rough = offset + side * hull.firstHeight() / hull.firstWidth();
            double value = Means.balancing(y, weights, apex, end, nextDual - dual, rough);
            if (turn != 0 && turn * (value - fit[apex - 1]) < 0) {
                value = fit[apex - 1]; // blocks that differ by rounding alone must not change places
            }
            Arrays.fill(fit, apex, end, value);
            hull.removeFirst();
            apex = end;
            dual = nextDual;
            turn = side;
        }

        private double price(double price) {
            return price > hard ? Double.POSITIVE_INFINITY : price * perForce;
        }
    }
}
