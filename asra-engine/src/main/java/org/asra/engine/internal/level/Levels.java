package org.asra.engine.internal.level;

import org.asra.Loss;
import org.asra.engine.internal.solver.Range;
import org.asra.engine.internal.solver.RootSearch;
import org.asra.engine.internal.solver.Rounding;
import org.asra.engine.internal.solver.Tree;

/** Chooses the level at which to cut a part next. Any level inside the bracket is right; a good one saves rounds. */
final class Levels {
    /** After this many lopsided cuts the bracket is halved, which bounds the rounds on data such as powers of two. */
    private static final int MOST_STALLS = 4;

    private final Tree tree;
    private final Cuts cuts;
    private final Range range;
    private final boolean kinked;
    private final boolean mayRestOnFloor;

    Levels(Tree tree, Cuts cuts, Range range, boolean unique) {
        this.tree = tree;
        this.cuts = cuts;
        this.range = range;
        kinked = !tree.problem().losses().stream().allMatch(Loss::isDifferentiable);
        mayRestOnFloor = !unique || range.lower() <= tree.lower().max();
    }

    /** Returns the first level for a part. */
    double first(Part part, RootSearch search) {
        if (part.size() == 1) {
            int rank = cuts.rank(part.start());
            double weight = tree.weights().get(rank);
            double alone = weight > 0
                    ? tree.loss(rank)
                            .inverse(
                                    -cuts.settled(part.start()) / weight,
                                    tree.y().get(rank))
                    : Double.NaN;
            if (search.contains(alone)) {
                return alone;
            }
        }
        return part.stalls() % MOST_STALLS == MOST_STALLS - 1
                ? search.middleDouble()
                : next(part, search, part.force());
    }

    /** Returns the next level, given the part's total force at the last. */
    double next(Part part, RootSearch search, double force) {
        // Fits gather at the ends of the range, where one cut settles them all.
        if (mayRestOnFloor && search.contains(range.lower())) {
            return range.lower();
        }
        if (range.upper() >= tree.upper().min() && search.contains(Math.nextDown(range.upper()))) {
            return Math.nextDown(range.upper());
        }
        double level = search.next();
        if (!search.isPatient()) {
            return level;
        }
        if (!Double.isFinite(force) && !tree.hasCommonBounds()) {
            return atBound(part, search, force, level);
        }
        return kinked ? atKink(part, search, level) : level;
    }

    /** Returns the round number that a block's value misses by rounding alone, if any. A value at a kink is exact. */
    double roundNear(Part part, double value) {
        return kinked ? value : Rounding.roundNear(value, tree.y().get(cuts.rank(part.start())));
    }

    /** An infinite force means that a bound was passed, so try the tightest one, from each side in turn. */
    private double atBound(Part part, RootSearch search, double force, double otherwise) {
        double lower = Double.NEGATIVE_INFINITY;
        double upper = Double.POSITIVE_INFINITY;
        for (int slot = part.start(); slot < part.end(); slot++) {
            lower = Math.max(lower, tree.lower().get(cuts.rank(slot)));
            upper = Math.min(upper, tree.upper().get(cuts.rank(slot)));
        }
        if (lower > upper) {
            return otherwise; // the part cannot be one block, so it will split
        }
        double bound = force < 0 ? lower : upper;
        if (search.contains(bound)) {
            return bound;
        }
        return search.contains(Math.nextDown(bound)) ? Math.nextDown(bound) : otherwise;
    }

    /** Kinks mostly lie at observations, so try the nearest one, and at last the double below the one that remains. */
    private double atKink(Part part, RootSearch search, double wanted) {
        double nearest = Double.NaN;
        boolean endsAtKink = false;
        for (int slot = part.start(); slot < part.end(); slot++) {
            double y = tree.y().get(cuts.rank(slot));
            endsAtKink |= y == search.upper(); // a level that was an observation is so to the bit
            if (search.contains(y) && !(Math.abs(y - wanted) >= Math.abs(nearest - wanted))) {
                nearest = y;
            }
        }
        if (!Double.isNaN(nearest)) {
            return nearest;
        }
        return endsAtKink ? Math.nextDown(search.upper()) : wanted;
    }
}
