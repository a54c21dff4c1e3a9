package org.asra.engine.internal.numerics;

import java.util.stream.IntStream;
import org.asra.Interval;
import org.asra.InvalidInputException;
import org.asra.Loss;
import org.asra.Values;
import org.asra.engine.internal.solver.RootedTree;
import org.asra.engine.internal.solver.Work;

/**
 * A finite range that holds some optimal fit, and the scale at which forces can be summed over it.
 *
 * <p>If no loss rises at the lower end and none falls at the upper end, clamping any fit into the range makes it no
 * worse. The range of y will do for most losses; for others it is widened until this holds, or the doubles run out.
 *
 * @param lower the least value needed
 * @param upper the greatest value needed
 * @param exponent the power of two by which to {@linkplain RootedTree#scaled scale} the tree, so that no sum of forces
 *     overflows or underflows; 0 for ordinary data
 */
public record Range(double lower, double upper, int exponent) {
    /** Forces above 2 to this power leave their differences far from underflow. */
    private static final int SMALLEST_ORDINARY = Double.MIN_EXPONENT / 3;

    /** Returns the range of the observations, widened to reach every node's bounds. O(1). */
    public static Interval ofData(RootedTree tree) {
        return new Interval(
                Math.min(tree.y().min(), tree.upper().min()),
                Math.max(tree.y().max(), tree.lower().max()));
    }

    /** The ends that some nodes need, and their steepest slope there. */
    private record Ends(double lower, double upper, double steepest) {
        Ends and(Ends other) {
            return new Ends(
                    Math.min(lower, other.lower), Math.max(upper, other.upper), Math.max(steepest, other.steepest));
        }
    }

    /** Finds the range in O(n). */
    public static Range of(RootedTree tree, Work work) {
        Interval data = ofData(tree);
        double held = Math.min(data.upper(), tightestUpperBound(tree, data.lower()));
        Ends all = ends(tree, data, held, work);
        refuseUnderflow(tree, all.steepest);
        boolean wider = all.lower < data.lower() || all.upper > data.upper();
        double lower = all.lower;
        double upper = all.upper;
        if (wider) {
            // Such a loss may be on a scale of its own, as a log is, where a range that grows from 0 is far narrower.
            Interval origin = new Interval(
                    Math.min(0, tree.upper().min()), Math.max(0, tree.lower().max()));
            Ends fromOrigin = ends(tree, origin, held, work);
            lower = Math.max(lower, Math.min(data.lower(), fromOrigin.lower));
            upper = Math.min(upper, fromOrigin.upper);
        }
        return new Range(
                Math.max(lower, tree.lower().min()),
                Math.min(upper, tree.upper().max()),
                exponent(tree, wider ? Double.POSITIVE_INFINITY : all.steepest));
    }

    private static Ends ends(RootedTree tree, Interval least, double held, Work work) {
        return work.mapStrides(tree.size(), (start, end) -> ends(tree, start, end, least, held)).stream()
                .reduce(Ends::and)
                .orElseThrow();
    }

    private static Ends ends(RootedTree tree, int start, int end, Interval data, double held) {
        double lower = data.lower();
        double upper = data.upper();
        double steepest = 0;
        for (int rank = start; rank < end; rank++) {
            if (tree.weights().get(rank) == 0) {
                continue;
            }
            double atLower = slope(tree, rank, lower);
            if (atLower > 0) {
                lower = widened(tree, rank, lower, upper, -1);
            }
            double atUpper = slope(tree, rank, upper);
            if (atUpper < 0) {
                upper = widened(tree, rank, upper, lower, 1);
            }
            // A slope without limit at the end of a domain need only outweigh the other forces, as ∞ does. But a
            // bound can hold a node near that end, against any force.
            boolean pole = Double.isInfinite(atLower - atUpper)
                    && !tree.loss(rank).domain().equals(Interval.ALL);
            steepest = Math.max(
                    steepest,
                    pole
                            ? Math.max(1, Math.abs(slope(tree, rank, held)))
                            : Math.max(Math.abs(atLower), Math.abs(atUpper)));
        }
        return new Ends(lower, upper, steepest);
    }

    /** Returns f′ at the point within a node's bounds that is nearest to x. */
    public static double slope(RootedTree tree, int rank, double x) {
        double within = Math.max(tree.lower().get(rank), Math.min(tree.upper().get(rank), x));
        double slope = tree.loss(rank).derivative(within, tree.y().get(rank));
        return Double.isNaN(slope)
                ? RootedTree.undefinedSlope(tree.loss(rank), within, tree.y().get(rank))
                : slope;
    }

    private static double tightestUpperBound(RootedTree tree, double above) {
        Values upper = tree.upper();
        return upper.min() > above
                ? upper.min()
                : IntStream.range(0, tree.size())
                        .mapToDouble(upper::get)
                        .filter(bound -> bound > above)
                        .min()
                        .orElse(Double.POSITIVE_INFINITY);
    }

    /** Moves an end outwards, in doubling steps, until the node's loss no longer pulls beyond it. */
    private static double widened(RootedTree tree, int rank, double start, double otherEnd, int direction) {
        double bound = direction < 0 ? tree.lower().get(rank) : tree.upper().get(rank);
        double limit = Math.min(Double.MAX_VALUE, direction * bound);
        double step = Math.max(Math.abs(start), Math.abs(otherEnd));
        double end = start;
        while (direction * end < limit && direction * slope(tree, rank, direction < 0 ? Math.nextDown(end) : end) < 0) {
            step = step > 0 ? 2 * step : 1;
            end = direction * Math.min(limit, direction * end + step);
        }
        return end;
    }

    private static void refuseUnderflow(RootedTree tree, double steepest) {
        double spread = tree.y().max() - tree.y().min();
        if (steepest < Double.MIN_NORMAL
                && spread >= Double.MIN_NORMAL
                && tree.hasCommonBounds()
                && tree.lower().min() < tree.upper().max()
                && tree.problem().losses().stream().allMatch(Loss::isStrictlyConvex)) {
            throw new InvalidInputException(
                    "the derivative of the loss " + tree.loss(0).name()
                            + " is too small for a double over these values of y; multiply them by a power of ten");
        }
    }

    private static int exponent(RootedTree tree, double steepest) {
        int heaviest = Math.getExponent(tree.weights().max());
        // An infinite slope counts as 2^1024, and 2 more cover the mantissas and an x - y that overflowed.
        int largest = heaviest + Math.getExponent(steepest) + 2;
        // Far bounds, large values and heavy nodes make large forces, which say nothing of how small the others are.
        int finest = Math.min(0, Math.getExponent(Magnitudes.leastAboveZero(tree.y())));
        int smallest = Math.min(largest, Math.getExponent(Magnitudes.leastAboveZero(tree.weights())) + finest);
        if (!tree.hasCommonBounds()) {
            // Only bounds can force a price to be paid that is beyond every sum of forces.
            for (int rank = 1; rank < tree.size(); rank++) {
                largest = Math.max(largest, Math.max(finiteExponent(tree.lambda(rank)), finiteExponent(tree.mu(rank))));
            }
        }
        int ceiling = Double.MAX_EXPONENT - 2 - (Integer.SIZE - Integer.numberOfLeadingZeros(tree.size()));
        boolean ordinary = largest <= ceiling && heaviest <= ceiling && smallest >= SMALLEST_ORDINARY;
        return ordinary ? 0 : ceiling - Math.max(largest, heaviest);
    }

    private static int finiteExponent(double price) {
        return price > 0 && Double.isFinite(price) ? Math.getExponent(price) : Integer.MIN_VALUE;
    }
}
