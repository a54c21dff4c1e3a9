package org.asra.engine.internal.numerics;

import org.asra.Loss;

/** Facts about a piecewise-linear derivative. */
public final class Pieces {
    private Pieces() {}

    /** Returns whether a loss declares a piecewise-linear derivative by which it is least at x = y. */
    public static boolean turnsAtItsObservation(Loss loss) {
        return loss.piecewiseLinearDerivative()
                .filter(pieces -> pieces.intercept(pieces.pieceAt(-Double.MIN_VALUE)) <= 0
                        && pieces.intercept(pieces.pieceAt(0)) >= 0)
                .isPresent();
    }

    /** Returns the slope of a loss's derivative if that is a rising line through r = 0, as a quadratic's is; else 0. */
    public static double curvature(Loss loss) {
        return loss.piecewiseLinearDerivative()
                .filter(pieces -> pieces.pieces() == 1 && pieces.intercept(0) == 0)
                .map(pieces -> pieces.slope(0))
                .orElse(0.0);
    }
}
