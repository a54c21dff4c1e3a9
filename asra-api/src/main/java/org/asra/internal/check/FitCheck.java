package org.asra.internal.check;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.asra.Interval;
import org.asra.InvalidInputException;
import org.asra.Loss;
import org.asra.Problem;
import org.asra.internal.check.Curve.Samples;

/**
 * Checks every node's loss, at its own y, around its own fit: the certificate takes f′ on trust just there. It costs
 * four calls a node. Over a cell about the fit, f′ must not fall, and f must rise as f′ says.
 */
public final class FitCheck {
    /** The half width of a cell, as a share of the scale of x. A slope that is off by that share shows. */
    private static final double CELL = 0x1p-10;

    private final Problem problem;
    private final double[] fit;
    private final double spread;

    /** Takes a fit by node. */
    public FitCheck(Problem problem, double[] fit) {
        this.problem = problem;
        this.fit = fit;
        double range = problem.y().max() - problem.y().min();
        spread = range > 0 ? range : 1;
    }

    /** One loss that is declared in pieces of x − y is the same at every node, and {@link RangeCheck} has seen it. */
    public static boolean isNeeded(Problem problem) {
        return problem.losses().size() > 1
                || problem.losses().get(0).piecewiseLinearDerivative().isEmpty();
    }

    /** Returns the first fault among the nodes from start to before end. */
    public Optional<InvalidInputException> firstFault(int start, int end) {
        Seen seen = new Seen(end - start);
        for (int node = start; node < end; node++) {
            try {
                if (problem.isObserved(node)
                        && seen.add(
                                problem.lossIndex(node), fit[node], problem.y().get(node))) {
                    check(problem.loss(node), fit[node], problem.y().get(node));
                }
            } catch (InvalidInputException fault) {
                InvalidInputException placed = new InvalidInputException(
                        fault.getMessage() + " (at the fit of node " + problem.id(node) + ")", node);
                placed.initCause(fault.getCause());
                return Optional.of(placed);
            }
        }
        return Optional.empty();
    }

    /** Some of the checks made so far. Counts and outcomes repeat within a block, so they need only a few. */
    private static final class Seen {
        private static final int MOST_SLOTS = 1 << 11;
        private static final int WIDTH = 3;

        /** 2⁶⁴ over the golden ratio, which spreads keys over the high bits (Fibonacci hashing). */
        private static final long SPREAD = 0x9E37_79B9_7F4A_7C15L;

        private final int slots;

        /** For each slot, the loss's index plus one, x and y. */
        private final long[] keys;

        Seen(int nodes) {
            slots = Math.min(MOST_SLOTS, nodes);
            keys = new long[WIDTH * slots];
        }

        /** Notes a check, in place of any other in its slot, and returns whether it is new. */
        boolean add(int loss, double x, double y) {
            long xBits = Double.doubleToRawLongBits(x);
            long yBits = Double.doubleToRawLongBits(y);
            long hash = (((xBits ^ Long.reverseBytes(yBits)) + loss) * SPREAD) >>> Integer.SIZE;
            int at = WIDTH * (int) ((hash * slots) >>> Integer.SIZE);
            boolean known = keys[at] == loss + 1L && keys[at + 1] == xBits && keys[at + 2] == yBits;
            keys[at] = loss + 1L;
            keys[at + 1] = xBits;
            keys[at + 2] = yBits;
            return !known;
        }
    }

    private void check(Loss loss, double x, double y) {
        Interval domain = loss.domain();
        double room = Math.min(x - domain.lower(), domain.upper() - x);
        // On the scale of y a cell follows the data's spread. On another, as a log's, that may be far too wide.
        double scale = Math.min(spread, Math.max(1, Math.abs(x)));
        double half = Math.max(CELL * (room > 0 ? Math.min(scale, room) : scale), Math.ulp(x));
        double a = Math.max(domain.lower(), x - half);
        double b = Math.min(domain.upper(), x + half);
        if (!Double.isFinite(b - a) || isPlainlySound(loss, a, b, y)) {
            return;
        }
        Curve curve = new Curve(loss, y, x);
        if (!curve.isDefined(x, curve.value(x), curve.derivative(x))) {
            throw curve.undefinedAt(x);
        }
        Samples ends = new Samples(
                new double[] {a, b},
                new double[] {curve.value(a), curve.value(b)},
                new double[] {curve.derivative(a), curve.derivative(b)},
                2);
        ShapeChecks.checkConvex(curve, ends);
        ShapeChecks.checkValue(curve, ends);
    }

    /** What {@link ShapeChecks} asks, with no allowance for noise that would have to be measured. */
    private static boolean isPlainlySound(Loss loss, double a, double b, double y) {
        try {
            double first = loss.derivative(a, y);
            double last = loss.derivative(b, y);
            double before = loss.value(a, y);
            double rise = loss.value(b, y) - before;
            double slack = ShapeChecks.SLACK * Math.abs(rise) + ShapeChecks.MARGIN * Math.ulp(before);
            return first <= last && first * (b - a) <= rise + slack && rise - slack <= last * (b - a);
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException | LinkageError perhapsOnlyBesideTheFit) {
            return false;
        }
    }
}
