package org.asra.spark;

import java.io.Serializable;

/**
 * How many rows or blocks may be held at once, so that too many get a message and not a dead JVM.
 *
 * @param given the parameter {@code maxInMemory}
 */
record Room(int given) implements Serializable {
    static final String ADVICE = "raise the memory, or maxInMemory";

    /** A row or block costs up to 200 bytes while it is copied and solved, and Spark's own buffers may take half the heap. */
    private static final int HEAP_BYTES_EACH = 400;

    /** Keeps the arrays that hold several numbers for each within Java's limit. */
    private static final int CEILING = 1 << 27;

    /** Returns the limit in the JVM that asks. */
    int most() {
        return (int) Math.min(CEILING, given > 0 ? given : Runtime.getRuntime().maxMemory() / HEAP_BYTES_EACH);
    }
}
