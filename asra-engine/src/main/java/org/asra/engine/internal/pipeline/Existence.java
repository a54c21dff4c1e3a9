package org.asra.engine.internal.pipeline;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.asra.Forest;
import org.asra.Interval;
import org.asra.InvalidInputException;
import org.asra.Loss;
import org.asra.NoSolutionException;
import org.asra.Values;
import org.asra.engine.internal.numerics.Pieces;
import org.asra.engine.internal.numerics.Range;
import org.asra.engine.internal.solver.RootedTree;

/** Refuses the problems that have no fit to give: unobserved, infeasible or unbounded ones. */
final class Existence {
    private static final int MOST_NAMED = 8;
    /** A slope that fades by this factor over half the way to where it vanishes has only underflowed there. */
    private static final double FADED = 0x1p-20;
    /** A derivative that turns NaN this far beyond the data has overflowed; nearer, it lacks a declared domain. */
    private static final double FAR = 64;

    private Existence() {}

    /** Refuses a forest in which some tree has no observation. */
    static void requireObservations(RootedTree tree) {
        if (!tree.hasGaps()) {
            return;
        }
        Forest forest = tree.problem().forest();
        boolean[] observed = new boolean[tree.size()];
        for (int rank = tree.size() - 1; rank >= 0; rank--) {
            observed[rank] |= tree.weights().get(rank) > 0;
            if (forest.parentRank(rank) >= 0) {
                observed[forest.parentRank(rank)] |= observed[rank];
            } else if (!observed[rank]) {
                throw new InvalidInputException(
                        "the tree that holds node " + tree.id(rank)
                                + " has no observation to fit: every y in it is missing or has weight 0",
                        tree.node(rank));
            }
        }
    }

    /** Refuses bounds that contradict each other along hard edges. Every such path turns at one topmost node. */
    static void requireFeasible(RootedTree tree) {
        Values lower = tree.lower();
        Values upper = tree.upper();
        if (lower.max() <= upper.min()) {
            return;
        }
        int[] highestFloor = IntStream.range(0, tree.size()).toArray();
        int[] lowestCeiling = highestFloor.clone();
        for (int rank = tree.size() - 1; rank >= 0; rank--) {
            int floor = highestFloor[rank];
            int ceiling = lowestCeiling[rank];
            if (lower.get(floor) > upper.get(ceiling)) {
                throw infeasible(tree, floor, ceiling);
            }
            int parent = tree.parent(rank);
            if (parent >= 0 && Double.isInfinite(tree.mu(rank)) && lower.get(floor) > lower.get(highestFloor[parent])) {
                highestFloor[parent] = floor;
            }
            if (parent >= 0
                    && Double.isInfinite(tree.lambda(rank))
                    && upper.get(ceiling) < upper.get(lowestCeiling[parent])) {
                lowestCeiling[parent] = ceiling;
            }
        }
    }

    /** Refuses a fit in which some block ran off towards infinity, and was stopped only by the limits of a double. */
    static void requireBounded(RootedTree tree, double[] fit) {
        if (tree.problem().losses().stream().allMatch(Pieces::turnsAtItsObservation)) {
            return;
        }
        Interval data = Range.ofData(tree);
        boolean[] held = new boolean[fit.length];
        boolean[] ran = new boolean[fit.length];
        for (int rank = fit.length - 1; rank >= 0; rank--) {
            if (data.contains(fit[rank])) {
                continue;
            }
            if (tree.weights().get(rank) > 0) {
                (hasRunOff(tree, rank, fit[rank], data) ? ran : held)[rank] = true;
            }
            int parent = tree.parent(rank);
            if (parent >= 0 && fit[parent] == fit[rank]) {
                held[parent] |= held[rank];
                ran[parent] |= ran[rank];
            } else if (ran[rank] && !held[rank]) {
                throw unbounded(tree, fit, rank, fit[rank] < data.lower());
            }
        }
    }

    private static boolean hasRunOff(RootedTree tree, int rank, double x, Interval data) {
        boolean down = x < data.lower();
        double edge = down ? data.lower() : data.upper();
        if (Math.abs(x) == Double.MAX_VALUE) {
            return true;
        }
        if (Double.isInfinite((down ? tree.lower() : tree.upper()).get(rank))
                && Math.abs(x - edge) > FAR
                && isUndefined(tree, rank, down ? Math.nextDown(x) : x)) {
            return true;
        }
        double further = x + (x - edge);
        return Double.isInfinite(down ? tree.lower().max() : tree.upper().min())
                && Range.slope(tree, rank, x) == 0
                && (Range.slope(tree, rank, further) == 0 || isUndefined(tree, rank, further))
                && Math.abs(Range.slope(tree, rank, x / 2 + edge / 2))
                        < FADED * Math.abs(Range.slope(tree, rank, edge));
    }

    private static boolean isUndefined(RootedTree tree, int rank, double x) {
        Loss loss = tree.loss(rank);
        return loss.domain().contains(x)
                && Double.isNaN(loss.derivative(x, tree.y().get(rank)));
    }

    private static NoSolutionException infeasible(RootedTree tree, int floor, int ceiling) {
        String low = "node " + tree.id(floor) + " must be " + limit(tree, floor, false);
        if (floor == ceiling) {
            return new NoSolutionException(
                    "infeasible: " + low + " and " + limit(tree, ceiling, true), tree.node(floor));
        }
        return new NoSolutionException(
                "infeasible: " + low + " and node " + tree.id(ceiling) + " " + limit(tree, ceiling, true)
                        + ", but a hard order keeps " + tree.id(floor) + " at or below " + tree.id(ceiling),
                tree.node(floor),
                tree.node(ceiling));
    }

    private static String limit(RootedTree tree, int rank, boolean top) {
        double limit = (top ? tree.upper() : tree.lower()).get(rank);
        if (limit == (top ? tree.problem().upper() : tree.problem().lower()).get(tree.node(rank))) {
            return (top ? "at most " : "at least ") + limit;
        }
        Loss loss = tree.loss(rank);
        double end = top ? loss.domain().upper() : loss.domain().lower();
        String relation = limit == end ? (top ? "at most " : "at least ") : (top ? "below " : "above ");
        return relation + end + " (for its loss " + loss.name() + ")";
    }

    private static NoSolutionException unbounded(RootedTree tree, double[] fit, int top, boolean down) {
        int[] nodes = IntStream.range(top, fit.length)
                .filter(rank -> fit[rank] == fit[top] && tree.weights().get(rank) > 0)
                .map(tree::node)
                .toArray();
        String names = Arrays.stream(nodes)
                .limit(MOST_NAMED)
                .mapToObj(tree.problem()::id)
                .collect(Collectors.joining(", "));
        return new NoSolutionException(
                "unbounded: the objective keeps falling as the fit of " + (nodes.length > 1 ? "nodes " : "node ")
                        + names
                        + (nodes.length > MOST_NAMED ? " and " + (nodes.length - MOST_NAMED) + " more" : "")
                        + (down ? " goes down; set a lower bound" : " goes up; set an upper bound"),
                nodes);
    }
}
