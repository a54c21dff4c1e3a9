package org.asra.engine.internal.certificate;

import java.util.Arrays;
import org.asra.Forest;

/**
 * Picks a dual for every edge, in O(n), and says how well they balance.
 *
 * <p>Each edge starts from the plain sum of the forces below it. Where a node's forces then fail to balance, as they do
 * at a kink or a bound, the node's own range takes up what it can, and its children's ranges share the rest.
 */
final class Duals {
    /** A round gains the 16 digits of a double, and forces span at most some 600. */
    static final int MOST_ROUNDS = 40;

    private final Conditions conditions;
    private final Forest forest;
    private final Forces forces;
    // By rank: what the node's edge carries, and what its children's edges carry.
    private final double[] carried;
    private final double[] fromBelow;

    /** All that is kept of a check. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Balance(double[] duals, double residual) {}

    Duals(Conditions conditions) {
        this.conditions = conditions;
        forest = conditions.forest;
        forces = conditions.forces;
        carried = new double[forest.nodeCount()];
        fromBelow = new double[forest.nodeCount()];
        for (int rank = carried.length - 1; rank >= 0; rank--) {
            sumUp(rank);
        }
    }

    /** Large forces that cancel in the sharing leave their rounding to small ones, so it may take a few rounds. */
    Balance balance() {
        double residual = share();
        boolean holds = conditions.failure().isEmpty();
        for (int round = 1; holds && round < MOST_ROUNDS && residual > 2 * forces.slack; round++) {
            residual = share();
        }
        return new Balance(byEdge(), conditions.isFeasible() ? residual : Double.POSITIVE_INFINITY);
    }

    /** Passes down what each node leaves unmet, and returns the residual. */
    private double share() {
        double[] unmet = fromBelow; // each entry is last read just before it is replaced
        for (int rank = 0; rank < carried.length; rank++) {
            shareDown(rank, unmet);
        }
        Arrays.fill(fromBelow, 0);
        for (int rank = carried.length - 1; rank > 0; rank--) {
            if (forest.parentRank(rank) >= 0) {
                fromBelow[forest.parentRank(rank)] += carried[rank];
            }
        }
        return residual();
    }

    private double[] byEdge() {
        double[] byEdge = new double[forest.edgeCount()];
        for (int rank = 1; rank < carried.length; rank++) {
            if (forest.parentRank(rank) >= 0) {
                byEdge[forest.edgeAt(rank)] = dual(rank);
            }
        }
        return byEdge;
    }

    /** Returns the largest imbalance at a node, as a share of the largest force. */
    private double residual() {
        double worst = 0;
        double largest = 0;
        for (int rank = 0; rank < carried.length; rank++) {
            double needed = carried[rank] - fromBelow[rank];
            double possible = Math.max(forces.exerted(rank, -1), Math.min(needed, forces.exerted(rank, 1)));
            worst = Math.max(worst, Math.abs(needed - possible));
            largest = Math.max(largest, Math.max(Math.abs(carried[rank]), Math.abs(possible)));
        }
        double share = worst == 0 ? 0 : worst / largest;
        return Double.isNaN(share) ? Double.POSITIVE_INFINITY : share;
    }

    private void sumUp(int rank) {
        double own = forces.atFit(rank);
        carried[rank] = allowed(rank, fromBelow[rank] + (Double.isFinite(own) ? own : 0));
        if (forest.parentRank(rank) >= 0) {
            fromBelow[forest.parentRank(rank)] += carried[rank];
        }
    }

    private void shareDown(int rank, double[] unmet) {
        int parent = forest.parentRank(rank);
        if (parent >= 0 && unmet[parent] != 0) {
            double moved = allowed(rank, carried[rank] + unmet[parent]);
            unmet[parent] -= moved - carried[rank];
            carried[rank] = moved;
        }
        double own = carried[rank] - fromBelow[rank];
        unmet[rank] = own - clamp(own, forces.own(rank, -1), forces.own(rank, 1));
    }

    private double dual(int rank) {
        double force =
                clamp(forces.unscaled(carried[rank]), conditions.leastCarried(rank), conditions.mostCarried(rank));
        return (conditions.pointsDown(rank) ? -force : force) + 0.0; // never -0.0
    }

    /** Returns the nearest force that the subtree can exert, and then the nearest that its edge can carry. */
    private double allowed(int rank, double force) {
        return clamp(
                clamp(force, forces.least[rank], forces.most[rank]),
                forces.scaled(conditions.leastCarried(rank)),
                forces.scaled(conditions.mostCarried(rank)));
    }

    private static double clamp(double value, double least, double most) {
        double capped = value > most ? most : value;
        return capped < least ? least : capped;
    }
}
