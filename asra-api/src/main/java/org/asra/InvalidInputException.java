package org.asra;

import java.util.OptionalInt;

/** Bad input. The message gives the cause; {@link #nodes} and {@link #edge} let a caller point at the place. */
public final class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final int[] nodes;
    private final int edge;

    /** Reports a fault, and the nodes that it concerns, if any. */
    public InvalidInputException(String message, int... nodes) {
        this(message, nodes, -1);
    }

    InvalidInputException(String message, int[] nodes, int edge) {
        super(message);
        this.nodes = nodes.clone();
        this.edge = edge;
    }

    /** Returns the nodes at fault, which may be none. */
    public int[] nodes() {
        return nodes.clone();
    }

    /** Returns the edge at fault, if there is one. */
    public OptionalInt edge() {
        return edge < 0 ? OptionalInt.empty() : OptionalInt.of(edge);
    }
}
