package org.asra.engine.internal.message;

import org.asra.engine.internal.solver.Rounding;
import org.asra.engine.internal.solver.Tree;

/**
 * Works out each block's value afresh from its own data and the prices on its border, so that it carries none of the
 * rounding that the messages gathered on their way. Whole-number data then gives correctly rounded fits. O(n).
 */
final class Polish {
    /** A fit this much smaller than the spread of y may be a rounded zero, so it is no guide to its own value. */
    private static final double NEARLY_ZERO = 0x1p-45;

    private Polish() {}

    static void apply(Tree tree, Derivative[] derivatives, double[] fit) {
        int size = fit.length;
        double nearlyZero = NEARLY_ZERO * (tree.y().max() - tree.y().min());
        double[] force = new double[size];
        double[] slope = new double[size];
        for (int rank = size - 1; rank >= 0; rank--) {
            Derivative derivative = derivatives[tree.lossIndex(rank)];
            double x = fit[rank];
            double y = tree.y().get(rank);
            double weight = tree.weights().get(rank);
            int piece = derivative.pieceAt(x, y);
            boolean atKink = weight > 0 && piece > 0 && x == y + derivative.start(piece) && derivative.jumpsAt(piece);
            force[rank] +=
                    weight * (derivative.slope(piece) * (reference(x, nearlyZero) - y) + derivative.intercept(piece));
            slope[rank] += atKink ? Double.NaN : weight * derivative.slope(piece); // a kink pins its block
            int parent = tree.parent(rank);
            if (parent >= 0 && x == fit[parent]) {
                force[parent] += force[rank];
                slope[parent] += slope[rank];
            } else if (parent >= 0) {
                double price = x < fit[parent] ? tree.lambda(rank) : -tree.mu(rank);
                force[parent] += price;
                force[rank] -= price;
            }
        }
        double[] polished = force;
        for (int rank = 0; rank < size; rank++) {
            int parent = tree.parent(rank);
            double x = fit[rank];
            if (parent >= 0 && x == fit[parent]) {
                polished[rank] = polished[parent];
                continue;
            }
            double exact = slope[rank] > 0 ? reference(x, nearlyZero) - force[rank] / slope[rank] : x;
            // A longer step means that the block rests on a bound or on the end of a piece, and not on this line.
            double value = Math.abs(exact - x) <= Rounding.SLIGHT * Math.abs(x) + nearlyZero ? exact : x;
            boolean crossed = parent >= 0 && (x < fit[parent] ? value > polished[parent] : value < polished[parent]);
            polished[rank] = crossed && tree.lambda(rank) + tree.mu(rank) > 0 ? polished[parent] : value;
        }
        System.arraycopy(polished, 0, fit, 0, size);
    }

    private static double reference(double x, double nearlyZero) {
        return Math.abs(x) < nearlyZero ? 0 : Rounding.shortened(x);
    }
}
