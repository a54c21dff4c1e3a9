package org.asra.engine.internal.certificate;

import java.util.Arrays;
import org.asra.Forest;
import org.asra.Prices;

/** For each rank of a tile, the force on the edge above it if the fit falls or rises there, scaled as {@link InnerForces} are. */
final class EdgePrices {
    /** λ, by rank from the tile's first. */
    final double[] falling;

    /** −μ. */
    final double[] rising;

    private final Forest forest;
    private final Prices prices;
    private final boolean uniform;

    EdgePrices(Forest forest, Prices prices) {
        this.forest = forest;
        this.prices = prices;
        double lambda = prices.lambda().max();
        double mu = prices.mu().max();
        uniform =
                prices.lambda().isConstant() && prices.mu().isConstant() && (forest.edgesFollowRanks() || lambda == mu);
        falling = new double[Math.min(InnerForces.TILE, forest.nodeCount())];
        rising = new double[falling.length];
        Arrays.fill(falling, InnerForces.SCALE * lambda);
        Arrays.fill(rising, -InnerForces.SCALE * mu);
    }

    /** Finds the prices of a tile. Those of a root mean nothing. */
    void find(int first, int count) {
        for (int index = 0; !uniform && index < count; index++) {
            int edge = forest.edgeAt(first + index);
            if (edge >= 0) {
                boolean down = forest.edgesFollowRanks() || forest.to(edge) == forest.nodeAt(first + index);
                falling[index] = InnerForces.SCALE * (down ? prices.lambda() : prices.mu()).get(edge);
                rising[index] = -InnerForces.SCALE * (down ? prices.mu() : prices.lambda()).get(edge);
            }
        }
    }

    /** Returns the least force that an edge may carry, given the fit below it and above it. */
    double least(int index, double below, double above) {
        return ifLess(below, above, falling[index], rising[index]);
    }

    /** Returns the greatest such force. */
    double most(int index, double below, double above) {
        return ifLess(above, below, rising[index], falling[index]);
    }

    /** Returns {@code a < b ? then : otherwise} by a mask, since a branch would be a coin toss. */
    private static double ifLess(double a, double b, double then, double otherwise) {
        long less = Double.doubleToRawLongBits(a - b + 0.0) >> 63; // the sum is never -0.0
        return Double.longBitsToDouble(
                (Double.doubleToRawLongBits(then) & less) | (Double.doubleToRawLongBits(otherwise) & ~less));
    }
}
