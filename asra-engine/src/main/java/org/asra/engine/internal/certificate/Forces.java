package org.asra.engine.internal.certificate;

import org.asra.Interval;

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
    /** A force below this is so near underflow that its rounding, or its differences, would be lost. */
    private static final double FAINT = Double.MIN_NORMAL / (EPSILON * EPSILON);

    private final Ranked nodes;
    private final double slack;
    private final int exponent;
    /** By rank. */
    final double[] least;
    /** By rank. */
    final double[] most;

    Forces(Ranked nodes, double largestPricePaid) {
        this.nodes = nodes;
        int size = nodes.size();
        slack = ((double) size + SPARE_ULPS) * EPSILON;
        least = new double[size];
        most = new double[size];
        double steepest = 0;
        boolean faint = false;
        for (int rank = 0; rank < size; rank++) {
            double slope = findSlopes(rank);
            steepest = slope > steepest ? slope : steepest;
            // A subnormal slope, as at x = y = 0, has no digits left to save.
            faint |= slope >= Double.MIN_NORMAL && nodes.weight(rank) * slope < FAINT;
        }
        exponent = exponent(steepest, faint, largestPricePaid);
        for (int rank = 0; rank < size; rank++) {
            weighSlopes(rank);
        }
    }

    /** Notes the slopes on both sides of a node's fit, and returns the size of the steeper. */
    private double findSlopes(int rank) {
        least[rank] = slope(rank, -1);
        most[rank] = slope(rank, 1);
        return Math.max(-least[rank], most[rank]);
    }

    private void weighSlopes(int rank) {
        least[rank] = end(rank, -1, least[rank]);
        most[rank] = end(rank, 1, most[rank]);
    }

    /** Returns the lower end of a node's own range for side −1, and the upper for 1, whatever the arrays now hold. */
    double own(int rank, int side) {
        return end(rank, side, slope(rank, side));
    }

    private double slope(int rank, int side) {
        if (!nodes.isObserved(rank)) {
            return 0;
        }
        double x = nodes.fit(rank);
        double y = nodes.y(rank);
        double shift = side * SHIFT_ULPS * Math.ulp(Math.max(Math.abs(x), Math.abs(y)));
        return nodes.loss(rank).derivative(beside(nodes.domain(rank), x, shift), y);
    }

    private double end(int rank, int side, double slope) {
        if (isHeld(rank, side)) {
            return side * Double.POSITIVE_INFINITY;
        }
        return side < 0 ? below(weigh(rank, slope)) : above(weigh(rank, slope));
    }

    /** Returns a node's force at its fit, moved by 0 or ±1 ulp: infinite if it moves against a bound. */
    double at(int rank, int direction) {
        if (direction != 0 && isHeld(rank, direction)) {
            return direction * Double.POSITIVE_INFINITY;
        }
        if (!nodes.isObserved(rank)) {
            return 0;
        }
        double x = nodes.fit(rank);
        double moved = direction == 0 ? x : direction < 0 ? Math.nextDown(x) : Math.nextUp(x);
        return weigh(rank, nodes.loss(rank).derivative(Double.isFinite(moved) ? moved : x, nodes.y(rank)));
    }

    /** Returns a price at the scale of the forces. */
    double scaled(double price) {
        return exponent == 0 ? price : Math.scalb(price, exponent);
    }

    /** Returns a force at the problem's own scale. */
    double unscaled(double force) {
        return exponent == 0 ? force : Math.scalb(force, -exponent);
    }

    /** Returns a force less its share of rounding. */
    double below(double force) {
        return force * (1 - Math.copySign(slack, force));
    }

    /** Returns a force plus its share of rounding. */
    double above(double force) {
        return force * (1 + Math.copySign(slack, force));
    }

    /** Returns the point a little to one side of x. Where that leaves the domain, the shift is one of x's own size. */
    private static double beside(Interval domain, double x, double shift) {
        double shifted = x + shift;
        if (shifted > domain.lower() && shifted < domain.upper()) {
            return shifted;
        }
        shifted = x + Math.copySign(SHIFT_ULPS * Math.ulp(x), shift);
        return Double.isFinite(shifted) ? Math.max(domain.lower(), Math.min(domain.upper(), shifted)) : x;
    }

    /** Returns whether a node stands, up to rounding, at a bound, or at an end of its loss's domain, on one side. */
    private boolean isHeld(int rank, int direction) {
        if (!nodes.bounded) {
            return false;
        }
        double x = nodes.fit(rank);
        double room = direction < 0
                ? x - Math.max(nodes.lower(rank), nodes.domain(rank).lower())
                : Math.min(nodes.upper(rank), nodes.domain(rank).upper()) - x;
        return room <= SHIFT_ULPS * Math.ulp(x);
    }

    private double weigh(int rank, double slope) {
        double weight = scaled(nodes.weight(rank));
        return Double.isInfinite(slope) ? withoutOverflow(rank, weight, slope) : weight * slope;
    }

    private double withoutOverflow(int rank, double weight, double slope) {
        return nodes.loss(rank)
                .piecewiseLinearDerivative()
                .map(pieces -> pieces.weighted(weight, nodes.fit(rank), nodes.y(rank)))
                .orElse(slope);
    }

    /** Puts the largest force just so far below overflow that n of them can be summed, unless all are ordinary. */
    private int exponent(double steepest, boolean faint, double largestPricePaid) {
        int heaviest = Math.getExponent(nodes.problem.weights().max());
        int largestForce = heaviest + Math.getExponent(steepest) + 2;
        int largest = largestForce;
        if (largestPricePaid > 0) {
            largest = Math.max(largest, Math.getExponent(largestPricePaid));
        }
        int ceiling = Double.MAX_EXPONENT - 2 - (Integer.SIZE - Integer.numberOfLeadingZeros(nodes.size()));
        boolean ordinary = !faint
                && Math.max(largest, heaviest) <= ceiling
                && Math.min(largestForce, heaviest) >= Double.MIN_EXPONENT / 3;
        return ordinary ? 0 : ceiling - Math.max(largest, heaviest);
    }
}
