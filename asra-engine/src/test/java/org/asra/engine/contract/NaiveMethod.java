package org.asra.engine.contract;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.asra.Loss;

/** The paper's naive method: try all 3^|E| active sets, solve each block alone, and keep the best fit that obeys its set. */
final class NaiveMethod {
    /** Beyond any optimum of the test data, whose y are below 20 in size. */
    private static final double FAR = 64;

    private final Sample sample;
    private final Loss[] losses;
    private final Map<List<Double>, Double> solved = new HashMap<>();

    private NaiveMethod(Sample sample) {
        this.sample = sample;
        losses = Stream.of(sample.losses).map(Sample.ENGINE::loss).toArray(Loss[]::new);
    }

    /** Solves a problem with strictly convex losses, and no gaps or bounds. */
    static double[] solve(Sample sample) {
        NaiveMethod method = new NaiveMethod(sample);
        double[] best = null;
        double leastViolation = Double.POSITIVE_INFINITY;
        int[] signs = new int[sample.from.length];
        for (int code = 0; code < Math.pow(3, signs.length); code++) {
            for (int edge = 0, rest = code; edge < signs.length; edge++, rest /= 3) {
                signs[edge] = rest % 3 - 1;
            }
            double[] fit = method.reduced(signs);
            // The objective is too flat near its minimum to tell fits apart, so compare by the KKT system instead.
            double violation = fit == null ? Double.POSITIVE_INFINITY : method.violation(signs, fit);
            if (violation < leastViolation) {
                leastViolation = violation;
                best = fit;
            }
        }
        return best;
    }

    /** Solves the reduced problem of an active set, whose signs are those of x_from − x_to; null if a price forbids it. */
    private double[] reduced(int[] signs) {
        double[] pull = pulls(signs);
        if (!Arrays.stream(pull).allMatch(Double::isFinite)) {
            return null;
        }
        double[] fit = new double[sample.size()];
        for (int node = 0; node < fit.length; node++) {
            int block = reach(signs, node, -1);
            double constant = sum(block, member -> pull[member]);
            fit[node] = solved.computeIfAbsent(List.of((double) block, constant), key -> root(block, constant));
        }
        return fit;
    }

    private double[] pulls(int[] signs) {
        double[] pull = new double[sample.size()];
        for (int edge = 0; edge < signs.length; edge++) {
            double price = signs[edge] == 0 ? 0 : signs[edge] > 0 ? sample.lambda[edge] : -sample.mu[edge];
            pull[sample.from[edge]] += price;
            pull[sample.to[edge]] -= price;
        }
        return pull;
    }

    private double violation(int[] signs, double[] fit) {
        double[] pull = pulls(signs);
        double worst = Arrays.stream(fit).anyMatch(x -> Math.abs(x) > FAR / 2) ? FAR : 0;
        for (int edge = 0; edge < signs.length; edge++) {
            if (signs[edge] != 0) {
                worst = Math.max(worst, signs[edge] * (fit[sample.to[edge]] - fit[sample.from[edge]]));
            } else {
                double dual = sum(reach(signs, sample.from[edge], edge), node -> force(node, fit[node]) + pull[node]);
                worst = Math.max(worst, Math.max(dual - sample.mu[edge], -sample.lambda[edge] - dual));
            }
        }
        return worst;
    }

    /** Returns, as bits, the nodes that level edges other than one join to a node. */
    private int reach(int[] signs, int node, int without) {
        int reached = 1 << node;
        for (int before = 0; before != reached; ) {
            before = reached;
            for (int edge = 0; edge < signs.length; edge++) {
                int ends = 1 << sample.from[edge] | 1 << sample.to[edge];
                reached |= signs[edge] == 0 && edge != without && (reached & ends) != 0 ? ends : 0;
            }
        }
        return reached;
    }

    private double root(int block, double constant) {
        double low = -FAR;
        double high = FAR;
        for (int round = 0; round < Long.SIZE; round++) {
            double middle = (low + high) / 2;
            if (sum(block, node -> force(node, middle)) + constant < 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    private double force(int node, double x) {
        return sample.weights[node] * losses[node].derivative(x, sample.y[node]);
    }

    private double sum(int nodes, IntToDoubleFunction term) {
        double sum = 0;
        for (int node = 0; node < sample.size(); node++) {
            sum += (nodes >> node & 1) == 1 ? term.applyAsDouble(node) : 0;
        }
        return sum;
    }
}
