package org.asra.engine.internal.level;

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
 */
record Part(int start, int end, double lower, double upper, boolean above, double force, double slope, int stalls) {
    int size() {
        return end - start;
    }
}
