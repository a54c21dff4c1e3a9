package org.asra.engine.internal.certificate;

import org.asra.Forest;
import org.asra.Interval;
import org.asra.Loss;
import org.asra.Problem;
import org.asra.Values;
import org.jspecify.annotations.Nullable;

/** A problem's nodes and their fit, by rank. The fit and y are gathered once, so that every pass reads them in order. */
final class Ranked {
    final Problem problem;
    /** The forest whose ranks these are, or null if they are the nodes' own numbers. */
    private final @Nullable Forest order;
    /** Whether any node has a bound, or a loss with a domain. */
    final boolean bounded;

    private final double[] fit;
    private final Values y;
    private final Values weights;
    private final Loss[] losses;
    private final Interval[] domains;
    private final boolean[] inPieces;

    Ranked(Problem problem, double[] fitByNode, boolean alongForest) {
        this.problem = problem;
        order = alongForest && !problem.forest().isInRankOrder() ? problem.forest() : null;
        fit = order == null ? fitByNode : byRank(fitByNode);
        y = byRank(problem.y());
        weights = byRank(problem.weights());
        losses = problem.losses().toArray(new Loss[0]);
        domains = new Interval[losses.length];
        inPieces = new boolean[losses.length];
        for (int index = 0; index < losses.length; index++) {
            domains[index] = losses[index].domain();
            inPieces[index] = losses[index].piecewiseLinearDerivative().isPresent();
        }
        bounded = isBounded(problem);
    }

    static boolean isBounded(Problem problem) {
        for (Loss loss : problem.losses()) {
            if (!loss.domain().equals(Interval.ALL)) {
                return true;
            }
        }
        return Double.isFinite(problem.lower().max())
                || Double.isFinite(problem.upper().min());
    }

    int size() {
        return fit.length;
    }

    String id(int rank) {
        return problem.id(nodeAt(rank));
    }

    double fit(int rank) {
        return fit[rank];
    }

    double y(int rank) {
        return y.get(rank);
    }

    double weight(int rank) {
        return weights.get(rank);
    }

    boolean isObserved(int rank) {
        return weights.get(rank) > 0 && !Double.isNaN(y.get(rank));
    }

    Loss loss(int rank) {
        return losses[lossIndex(rank)];
    }

    /** Returns whether a node's loss declares its derivative, as straight pieces in x − y. */
    boolean hasPieces(int rank) {
        return inPieces[lossIndex(rank)];
    }

    /** Returns the domain of a node's loss, which does not bind a node with no observation. */
    Interval domain(int rank) {
        return bounded && isObserved(rank) ? domains[lossIndex(rank)] : Interval.ALL;
    }

    double lower(int rank) {
        return problem.lower().get(nodeAt(rank));
    }

    double upper(int rank) {
        return problem.upper().get(nodeAt(rank));
    }

    private int nodeAt(int rank) {
        return order == null ? rank : order.nodeAt(rank);
    }

    private int lossIndex(int rank) {
        return losses.length == 1 ? 0 : problem.lossIndex(nodeAt(rank));
    }

    private double[] byRank(double[] byNode) {
        double[] byRank = new double[byNode.length];
        for (int rank = 0; rank < byRank.length; rank++) {
            byRank[rank] = byNode[nodeAt(rank)];
        }
        return byRank;
    }

    private Values byRank(Values byNode) {
        return order == null || byNode.isConstant()
                ? byNode
                : Values.generate(byNode.size(), rank -> byNode.get(nodeAt(rank)));
    }
}
