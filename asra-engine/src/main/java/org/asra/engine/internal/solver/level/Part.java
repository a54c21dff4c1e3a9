package org.asra.engine.internal.solver.level;

import org.asra.engine.internal.numerics.RootSearch;

/**
 * A connected set of nodes whose fits all lie in (lower, upper], and whose edges to other nodes are settled.
 *
 * @param start its first slot in {@link Cuts}, which holds its topmost node
 * @param end the slot after its last
 * @param lower the level that all its fits exceed
 * @param upper the level that none of its fits exceeds
 * @param above whether it lay above the cut that made it, which is then {@code lower}; else that cut is {@code upper}
 * @param force the sum of its forces at that cut, or NaN
 * @param slope a guess of how fast that sum rises with the level, or NaN
 * @param stalls how many cuts in a row have left it with most of the nodes
 * @param skewed whether any cut on its way took off only a sliver
 */
record Part(
        int start,
        int end,
        double lower,
        double upper,
        boolean above,
        double force,
        double slope,
        int stalls,
        boolean skewed) {
    /** A cut that takes less than this share off a part shows that its mean lies far from its median. */
    private static final int SLIVER = 8;

    int size() {
        return end - start;
    }

    /** Returns a piece that a cut at a level took from this part, given its force there and its share of the weight. */
    Part piece(int from, int to, boolean isAbove, double level, RootSearch search, double itsForce, double share) {
        return new Part(
                from,
                to,
                isAbove ? level : search.lower(),
                isAbove ? search.upper() : level,
                isAbove,
                itsForce,
                search.slope() * share,
                to - from > size() / 2 ? stalls + 1 : 0,
                skewed || to - from > size() - size() / SLIVER);
    }
}
