package org.asra.engine.contract;

import java.util.Arrays;
import java.util.stream.Stream;
import org.asra.Loss;

/**
 * Brute force for any graph, with no flows. The nodes that lie above a level are the set with the least sum of forces and
 * prices there, so each node's fit is found by bisection, trying every set.
 */
final class Orderings {
    /** Beyond any optimum of the test data, whose y are below 20 in size. */
    private static final double FAR = 64;

    private Orderings() {}

    /** Solves a problem with strictly convex losses, and no gaps or bounds. */
    static double[] solve(Sample sample) {
        Loss[] losses = Stream.of(sample.losses).map(Sample.ENGINE::loss).toArray(Loss[]::new);
        double[] fit = new double[sample.size()];
        Arrays.setAll(fit, node -> {
            double low = -FAR;
            double high = FAR;
            for (int round = 0; round < Long.SIZE; round++) {
                double middle = (low + high) / 2;
                if ((bestSet(sample, losses, middle) >> node & 1) == 1) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            return high;
        });
        return fit;
    }

    private static int bestSet(Sample sample, Loss[] losses, double level) {
        int best = 0;
        double least = 0;
        for (int set = 1; set < 1 << sample.size(); set++) {
            double cost = 0;
            for (int node = 0; node < sample.size(); node++) {
                cost += (set >> node & 1) * sample.weights[node] * losses[node].derivative(level, sample.y[node]);
            }
            for (int edge = 0; edge < sample.from.length; edge++) {
                int fall = (set >> sample.from[edge] & 1) - (set >> sample.to[edge] & 1);
                cost += fall > 0 ? sample.lambda[edge] : fall < 0 ? sample.mu[edge] : 0;
            }
            if (cost < least) {
                least = cost;
                best = set;
            }
        }
        return best;
    }
}
