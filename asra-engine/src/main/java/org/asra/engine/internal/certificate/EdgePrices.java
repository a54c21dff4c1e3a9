package org.asra.engine.internal.certificate;

import org.asra.Forest;
import org.asra.Prices;

/**
 * For each rank of a tile, the forces that the edge above it may carry, scaled as {@link InnerForces} are. They are looked
 * up by the edge's <em>turn</em>, since a branch on that would be a coin toss.
 */
final class EdgePrices {
    /** The turn of an edge whose ends have one fit. Bit 0 says that the fit falls, and bit 1 that it does not rise. */
    static final int LEVEL = 2;

    private final Forest forest;
    private final Prices prices;
    private final boolean uniform;

    /** −μ and λ of each rank in turn, from the tile's first. */
    private final double[] forces;

    EdgePrices(Forest forest, Prices prices) {
        this.forest = forest;
        this.prices = prices;
        double lambda = prices.lambda().max();
        double mu = prices.mu().max();
        uniform =
                prices.lambda().isConstant() && prices.mu().isConstant() && (forest.edgesFollowRanks() || lambda == mu);
        forces = new double[2 * Math.min(InnerForces.TILE, forest.nodeCount())];
        for (int index = 0; index < forces.length / 2; index++) {
            set(index, lambda, mu);
        }
    }

    /** Returns the turn of an edge, given the fit below it and above it. */
    static int turn(double below, double above) {
        return isLess(below, above) + 2 * (1 - isLess(above, below));
    }

    /** Finds the prices of a tile. Those of a root mean nothing. */
    void find(int first, int count) {
        for (int index = 0; !uniform && index < count; index++) {
            int edge = forest.edgeAt(first + index);
            if (edge >= 0) {
                boolean down = forest.edgesFollowRanks() || forest.to(edge) == forest.nodeAt(first + index);
                double lambda = prices.lambda().get(edge);
                double mu = prices.mu().get(edge);
                set(index, down ? lambda : mu, down ? mu : lambda);
            }
        }
    }

    /** Returns the least force that an edge may carry: λ if the fit falls, else −μ. */
    double least(int index, int turn) {
        return forces[2 * index + (turn & 1)];
    }

    /** Returns the greatest: −μ if the fit rises, else λ. */
    double most(int index, int turn) {
        return forces[2 * index + (turn >> 1)];
    }

    private void set(int index, double lambda, double mu) {
        forces[2 * index] = -InnerForces.SCALE * mu;
        forces[2 * index + 1] = InnerForces.SCALE * lambda;
    }

    /** Returns 1 or 0. */
    private static int isLess(double a, double b) {
        return (int) (Double.doubleToRawLongBits(a - b + 0.0) >>> 63); // the sum is never -0.0
    }
}
