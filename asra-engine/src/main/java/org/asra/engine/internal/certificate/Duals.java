package org.asra.engine.internal.certificate;

import org.asra.Forest;

/**
 * A dual for every edge, and how well they balance.
 *
 * <p>Each edge starts from the plain sum of the forces below it. Where a node's forces then fail to balance, as they do
 * at a kink or a bound, the node's own range takes up what it can, and its children's ranges share the rest.
 */
final class Duals {
    private final double[] byEdge;
    private final double residual;

    /** Picks the duals in O(n), from conditions that have not been checked yet. */
    Duals(Conditions conditions) {
        Forest forest = conditions.problem.forest();
        Forces forces = conditions.forces;
        int size = forest.nodeCount();
        double[] ownLeast = forces.least.clone();
        double[] ownMost = forces.most.clone();
        conditions.check();

        double[] carried = new double[size];
        double[] fromBelow = new double[size];
        for (int rank = size - 1; rank >= 0; rank--) {
            double own = forces.at(forest.nodeAt(rank), 0);
            double sum = fromBelow[rank] + (Double.isFinite(own) ? own : 0);
            carried[rank] = allowed(conditions, rank, clamp(sum, forces.least[rank], forces.most[rank]));
            if (forest.parentRank(rank) >= 0) {
                fromBelow[forest.parentRank(rank)] += carried[rank];
            }
        }

        byEdge = new double[forest.edgeCount()];
        double[] unmet = new double[size];
        for (int rank = 0; rank < size; rank++) {
            int parent = forest.parentRank(rank);
            if (parent >= 0) {
                if (unmet[parent] != 0) {
                    double moved = allowed(
                            conditions,
                            rank,
                            clamp(carried[rank] + unmet[parent], forces.least[rank], forces.most[rank]));
                    unmet[parent] -= moved - carried[rank];
                    fromBelow[parent] += moved - carried[rank];
                    carried[rank] = moved;
                }
                double force = clamp(
                        forces.unscaled(carried[rank]), conditions.leastCarried(rank), conditions.mostCarried(rank));
                byEdge[forest.edgeAt(rank)] = (conditions.pointsDown(rank) ? -force : force) + 0.0; // never -0.0
            }
            double own = carried[rank] - fromBelow[rank];
            unmet[rank] = own - clamp(own, ownLeast[rank], ownMost[rank]);
        }
        residual = residual(forest, forces, carried, fromBelow);
    }

    double of(int edge) {
        return byEdge[edge];
    }

    double residual() {
        return residual;
    }

    private static double residual(Forest forest, Forces forces, double[] carried, double[] fromBelow) {
        double worst = 0;
        double largest = 0;
        for (int rank = 0; rank < carried.length; rank++) {
            double needed = carried[rank] - fromBelow[rank];
            double possible = clamp(needed, forces.at(forest.nodeAt(rank), -1), forces.at(forest.nodeAt(rank), 1));
            worst = Math.max(worst, Math.abs(needed - possible));
            largest = Math.max(largest, Math.max(Math.abs(carried[rank]), Math.abs(possible)));
        }
        return worst == 0 ? 0 : worst / largest;
    }

    private static double allowed(Conditions conditions, int rank, double force) {
        return clamp(
                force,
                conditions.forces.scaled(conditions.leastCarried(rank)),
                conditions.forces.scaled(conditions.mostCarried(rank)));
    }

    private static double clamp(double value, double least, double most) {
        return Math.max(least, Math.min(most, value));
    }
}
