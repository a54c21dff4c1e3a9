package org.asra.analysis.read;

import java.util.List;
import org.asra.analysis.dataset.Members;
import org.asra.analysis.dataset.Shape;

/** One way to join rows by edges. It is given each group in turn, once {@link Ids} has entered it. */
@FunctionalInterface
interface Joiner {
    /** A group's edges, and the ids of the nodes that follow its rows. */
    record Joined(Shape shape, List<String> otherIds) {}

    Joined join(Members rows);

    /** Returns whether a row can be joined. If not, it is left out. */
    default boolean canJoin(int row) {
        return true;
    }

    /** Reports what can be told only after the last group. */
    default void finish() {}
}
