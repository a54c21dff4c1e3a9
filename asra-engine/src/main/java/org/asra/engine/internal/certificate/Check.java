package org.asra.engine.internal.certificate;

import java.util.BitSet;
import java.util.Optional;

/** The optimality conditions, tested at one fit. */
interface Check {
    /** Returns the first condition that fails. */
    Optional<String> failure();

    /** Returns the ranks of the blocks, of a feasible fit, whose forces do not balance. */
    BitSet unbalancedBlocks();

    /** Picks the duals. */
    Duals.Balance balance();
}
