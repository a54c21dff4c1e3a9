package org.asra;

/** A graph that is not known to be a forest. It owns its arrays. */
final class EdgeList implements Graph {
    private final int nodeCount;
    private final int[] from;
    private final int[] to;

    EdgeList(int nodeCount, int[] from, int[] to) {
        this.nodeCount = nodeCount;
        this.from = from;
        this.to = to;
    }

    @Override
    public int nodeCount() {
        return nodeCount;
    }

    @Override
    public int edgeCount() {
        return from.length;
    }

    @Override
    public int from(int edge) {
        return from[edge];
    }

    @Override
    public int to(int edge) {
        return to[edge];
    }
}
