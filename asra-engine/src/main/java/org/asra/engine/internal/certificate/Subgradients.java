package org.asra.engine.internal.certificate;

import java.util.BitSet;
import org.asra.Interval;
import org.asra.Loss;

/**
 * For each node, the slopes f′ that its loss has at the fit, up to what rounding can do to that loss.
 *
 * <p>They run from the slope a few ulps left of the fit to that a few ulps right of it, and so span a kink. Those are
 * ulps of x. The ulps of y count too only for a loss that declares itself a function of x − y: on a log scale, or near
 * a pole, they could span the whole answer. A formula that cancels is noisier than that, and its noise is measured.
 */
final class Subgradients {
    /** Four times the distance at which neighbouring blocks are joined. */
    static final int SHIFT_ULPS = 32;
    /** Towards the end of a domain a slope may grow as 1 / distance, so a shift takes only this share of that. */
    static final double SHARE_OF_ROOM = 0x1p-16;
    /** Stairs in f′ are looked for within this share of the fit, or of 1. */
    private static final double STAIR_REACH = 0x1p-20;
    /** Stairs up to this many ulps of y, or of 1, come from rounding such terms. Higher ones are kinks. */
    private static final int STAIR_ULPS = 4;

    /** A kink, or the two of a dead zone, make fewer changes than this. */
    private static final int STAIRS = 3;

    private final Ranked nodes;
    private final BitSet measured;

    /** Takes the ranks whose noise is to be measured, which costs some hundred calls of f′ each. */
    Subgradients(Ranked nodes, BitSet measured) {
        this.nodes = nodes;
        this.measured = measured;
    }

    /** Returns a node's least slope for side −1, and its greatest for 1. */
    double end(int rank, int side) {
        if (!nodes.isObserved(rank)) {
            return 0;
        }
        return measured.get(rank) && !nodes.hasPieces(rank)
                ? measuredEnd(rank, side)
                : nodes.loss(rank).derivative(beside(rank, side), nodes.y(rank));
    }

    /** Returns whether a node stands, up to rounding, at a bound, or at an end of its loss's domain, on one side. */
    boolean isHeld(int rank, int side) {
        if (!nodes.bounded) {
            return false;
        }
        double x = nodes.fit(rank);
        Interval domain = nodes.domain(rank);
        return (side < 0 ? x - nodes.lower(rank) : nodes.upper(rank) - x) <= shift(rank, x)
                || (side < 0 ? x - domain.lower() : domain.upper() - x) <= shift(rank, x);
    }

    private double beside(int rank, int side) {
        double x = nodes.fit(rank);
        double size = nodes.hasPieces(rank) ? Math.max(Math.abs(x), Math.abs(nodes.y(rank))) : x;
        double shifted = x + side * shift(rank, size);
        if (!Double.isFinite(shifted)) {
            return x;
        }
        return nodes.bounded ? clamp(shifted, nodes.domain(rank)) : shifted;
    }

    private double shift(int rank, double size) {
        double shift = SHIFT_ULPS * Math.ulp(size);
        if (!nodes.bounded || nodes.hasPieces(rank)) {
            return shift;
        }
        double x = nodes.fit(rank);
        Interval domain = nodes.domain(rank);
        double room = Math.min(x - domain.lower(), domain.upper() - x);
        return Math.max(Math.ulp(x), Math.min(shift, SHARE_OF_ROOM * room));
    }

    /** Rounding can make f′ jitter, so every double within the shift is tried; or stand still, and then jump. */
    private double measuredEnd(int rank, int side) {
        Loss loss = nodes.loss(rank);
        double y = nodes.y(rank);
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        double last = beside(rank, 1);
        for (double x = beside(rank, -1); x <= last; x = Math.nextUp(x)) {
            double slope = loss.derivative(x, y);
            least = Math.min(least, slope);
            most = Math.max(most, slope);
        }
        return (side < 0 ? least : most) + (least == most ? side * stair(rank) : 0);
    }

    /** Going right in doubling strides, the first change of f′ is one stair, provided that more follow. */
    private double stair(int rank) {
        Loss loss = nodes.loss(rank);
        double x = nodes.fit(rank);
        double y = nodes.y(rank);
        double reach = STAIR_REACH * Math.max(1, Math.abs(x));
        double level = loss.derivative(x, y);
        double first = 0;
        int changes = 0;
        for (double stride = Math.ulp(x); stride <= reach && changes < STAIRS; stride *= 2) {
            double slope = loss.derivative(clamp(x + stride, nodes.domain(rank)), y);
            if (slope != level && changes++ == 0) {
                first = Math.abs(slope - level);
            }
            level = slope;
        }
        return changes == STAIRS && first <= STAIR_ULPS * Math.ulp(Math.max(1, Math.abs(y))) ? first : 0;
    }

    private static double clamp(double x, Interval range) {
        return Math.max(range.lower(), Math.min(range.upper(), x));
    }
}
