package org.asra;

/** The problem is infeasible, or its objective has no least value. The message names the nodes at fault. */
public final class NoSolutionException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int[] nodes;

    /** Reports the cause and the nodes at fault. */
    public NoSolutionException(String message, int... nodes) {
        super(message);
        this.nodes = nodes.clone();
    }

    /** Returns the nodes at fault. */
    public int[] nodes() {
        return nodes.clone();
    }
}
