package org.asra.engine.internal.certificate;

import org.asra.Forest;
import org.asra.Interval;
import org.asra.Loss;
import org.asra.Problem;

/**
 * For each node, the range of forces w f′ that its loss and bounds can exert at the fit, up to rounding.
 *
 * <p>The range runs from the slope a little left of the fit to the slope a little right of it, so it spans a kink, and
 * it is open-ended at a bound. All forces and prices are multiplied by one power of two, so that sums stay in range.
 */
final class Forces {
    /** How many ulps, of the larger of a node's fit and y, its loss may be shifted. */
    private static final int SHIFT_ULPS = 32;
    /** The rounding allowed for beyond that of one sum over all nodes, in ulps of each force. */
    private static final int SPARE_ULPS = 1 << 12;

    private static final double EPSILON = Math.ulp(1.0);

    private final Problem problem;
    private final double[] fit;
    private final double slack;
    private final int exponent;
    /** By rank. */
    final double[] least;
    /** By rank. */
    final double[] most;

    Forces(Problem problem, double[] fit, double largestPricePaid) {
        this.problem = problem;
        this.fit = fit;
        int size = problem.size();
        slack = ((double) size + SPARE_ULPS) * EPSILON;
        least = new double[size];
        most = new double[size];
        Forest forest = problem.forest();
        double steepest = 0;
        for (int rank = 0; rank < size; rank++) {
            int node = forest.nodeAt(rank);
            if (problem.isObserved(node)) {
                Loss loss = problem.loss(node);
                double y = problem.y().get(node);
                least[rank] = loss.derivative(beside(loss, fit[node], y, -1), y);
                most[rank] = loss.derivative(beside(loss, fit[node], y, 1), y);
                steepest = Math.max(steepest, Math.max(-least[rank], most[rank]));
            }
        }
        exponent = exponent(steepest, largestPricePaid);
        for (int rank = 0; rank < size; rank++) {
            int node = forest.nodeAt(rank);
            least[rank] = isHeld(node, -1) ? Double.NEGATIVE_INFINITY : below(weigh(node, least[rank]));
            most[rank] = isHeld(node, 1) ? Double.POSITIVE_INFINITY : above(weigh(node, most[rank]));
        }
    }

    /** Returns a node's force at its fit, moved by 0 or ±1 ulp: infinite if it moves against a bound. */
    double at(int node, int direction) {
        if (direction != 0 && isHeld(node, direction)) {
            return direction * Double.POSITIVE_INFINITY;
        }
        if (!problem.isObserved(node)) {
            return 0;
        }
        double x = fit[node];
        double moved = direction == 0 ? x : direction < 0 ? Math.nextDown(x) : Math.nextUp(x);
        return weigh(
                node,
                problem.loss(node)
                        .derivative(
                                Double.isFinite(moved) ? moved : x, problem.y().get(node)));
    }

    /** Returns a price at the scale of the forces. */
    double scaled(double price) {
        return exponent == 0 ? price : Math.scalb(price, exponent);
    }

    /** Returns a force at the problem's own scale. */
    double unscaled(double force) {
        return Math.scalb(force, -exponent);
    }

    /** Returns a force less its share of rounding. */
    double below(double force) {
        return Math.min(force * (1 - slack), force * (1 + slack));
    }

    /** Returns a force plus its share of rounding. */
    double above(double force) {
        return Math.max(force * (1 - slack), force * (1 + slack));
    }

    /** Returns the point a little to one side of x. Where that leaves the domain, the shift is one of x's own size. */
    private static double beside(Loss loss, double x, double y, int direction) {
        Interval domain = loss.domain();
        double shifted = x + direction * SHIFT_ULPS * Math.ulp(Math.max(Math.abs(x), Math.abs(y)));
        if (shifted > domain.lower() && shifted < domain.upper()) {
            return shifted;
        }
        shifted = x + direction * SHIFT_ULPS * Math.ulp(x);
        return Double.isFinite(shifted) ? Math.max(domain.lower(), Math.min(domain.upper(), shifted)) : x;
    }

    /** Returns whether a node stands, up to rounding, at a bound, or at an end of its loss's domain, on one side. */
    private boolean isHeld(int node, int direction) {
        double x = fit[node];
        Interval domain = problem.isObserved(node) ? problem.loss(node).domain() : Interval.ALL;
        double room = direction < 0
                ? x - Math.max(problem.lower().get(node), domain.lower())
                : Math.min(problem.upper().get(node), domain.upper()) - x;
        return room <= SHIFT_ULPS * Math.ulp(x);
    }

    private double weigh(int node, double slope) {
        double weight = scaled(problem.weights().get(node));
        if (Double.isInfinite(slope)) {
            return problem.loss(node)
                    .piecewiseLinearDerivative()
                    .map(pieces ->
                            pieces.weighted(weight, fit[node], problem.y().get(node)))
                    .orElse(slope);
        }
        return weight * slope;
    }

    /** Puts the largest force just so far below overflow that n of them can be summed, unless it is ordinary. */
    private int exponent(double steepest, double largestPricePaid) {
        int heaviest = Math.getExponent(problem.weights().max());
        int largestForce = heaviest + Math.getExponent(steepest) + 2;
        int largest = largestForce;
        if (largestPricePaid > 0) {
            largest = Math.max(largest, Math.getExponent(largestPricePaid));
        }
        int ceiling = Double.MAX_EXPONENT - 2 - (Integer.SIZE - Integer.numberOfLeadingZeros(problem.size()));
        boolean ordinary =
                Math.max(largest, heaviest) <= ceiling && Math.min(largestForce, heaviest) >= Double.MIN_EXPONENT / 3;
        return ordinary ? 0 : ceiling - Math.max(largest, heaviest);
    }
}
