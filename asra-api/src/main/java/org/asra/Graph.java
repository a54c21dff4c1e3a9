package org.asra;

/**
 * The nodes and directed edges of a {@link Problem}, both numbered from 0. Immutable; every query is O(1). Edges may
 * repeat and may form cycles, but none runs from a node to itself.
 *
 * <p>Only ASRA implements this interface, and later releases may add methods to it.
 */
public interface Graph {
    /** Returns the number of nodes, at least 1. */
    int nodeCount();

    /** Returns the number of edges. */
    int edgeCount();

    /** Returns the node at which an edge starts. */
    int from(int edge);

    /** Returns the node at which an edge ends. */
    int to(int edge);
}
