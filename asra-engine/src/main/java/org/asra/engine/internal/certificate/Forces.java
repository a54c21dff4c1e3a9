package org.asra.engine.internal.certificate;

/**
 * For each node, the range of forces w f′ that its loss and bounds can exert at the fit, up to rounding.
 *
 * <p>The range is that of its {@link Subgradients}, widened for the rounding of sums, and open-ended at a bound.
 * All forces and prices are multiplied by one power of two, so that sums stay in range.
 */
final class Forces {
    /** The rounding allowed for beyond that of one sum over all nodes, in ulps of each force. */
    private static final int SPARE_ULPS = 1 << 12;

    private static final double EPSILON = Math.ulp(1.0);
    /** A force below this is so near underflow that its rounding, or its differences, would be lost. */
    private static final double FAINT = Double.MIN_NORMAL / (EPSILON * EPSILON);

    private final Ranked nodes;
    private final Subgradients slopes;
    /** The share of each force that is put down to rounding. */
    final double slack;

    private final int exponent;
    /** By rank. */
    final double[] least;
    /** By rank. */
    final double[] most;

    Forces(Ranked nodes, Subgradients slopes, double largestPricePaid) {
        this.nodes = nodes;
        this.slopes = slopes;
        int size = nodes.size();
        slack = slack(size);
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

    /** Returns the share of each force that is put down to rounding, among so many nodes. */
    static double slack(int size) {
        return ((double) size + SPARE_ULPS) * EPSILON;
    }

    /** Notes the slopes on both sides of a node's fit, and returns the size of the steeper. */
    private double findSlopes(int rank) {
        least[rank] = slopes.end(rank, -1);
        most[rank] = slopes.end(rank, 1);
        return Math.max(-least[rank], most[rank]);
    }

    private void weighSlopes(int rank) {
        least[rank] = end(rank, -1, least[rank]);
        most[rank] = end(rank, 1, most[rank]);
    }

    /** Returns the lower end of a node's own range for side −1, and the upper for 1, whatever the arrays now hold. */
    double own(int rank, int side) {
        return end(rank, side, slopes.end(rank, side));
    }

    /** Returns that end with no allowance for the rounding of sums. */
    double exerted(int rank, int side) {
        return slopes.isHeld(rank, side) ? side * Double.POSITIVE_INFINITY : weigh(rank, slopes.end(rank, side));
    }

    private double end(int rank, int side, double slope) {
        if (slopes.isHeld(rank, side)) {
            return side * Double.POSITIVE_INFINITY;
        }
        return side < 0 ? below(weigh(rank, slope)) : above(weigh(rank, slope));
    }

    /** Returns the force of a node's loss at its very fit. */
    double atFit(int rank) {
        return nodes.isObserved(rank) && nodes.domain(rank).contains(nodes.fit(rank))
                ? weigh(rank, nodes.loss(rank).derivative(nodes.fit(rank), nodes.y(rank)))
                : 0;
    }

    /** Returns a price at the scale of the forces. */
    double scaled(double price) {
        return exponent == 0 ? price : Math.scalb(price, exponent);
    }

    /** Returns a dual at the scale of the forces, given it multiplied by a power of two. */
    double scaled(double dual, int itsExponent) {
        return exponent == itsExponent ? dual : Math.scalb(dual, exponent - itsExponent);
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
        int ceiling = Double.MAX_EXPONENT
                - 2
                - (Integer.SIZE
                        - Integer.numberOfLeadingZeros(
                                Math.max(nodes.size(), nodes.problem.graph().edgeCount())));
        boolean ordinary = !faint
                && Math.max(largest, heaviest) <= ceiling
                && Math.min(largestForce, heaviest) >= Double.MIN_EXPONENT / 3;
        return ordinary ? 0 : ceiling - Math.max(largest, heaviest);
    }
}
