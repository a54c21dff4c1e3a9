package org.asra.engine.internal.orthant;

/** Answers dominance maximum queries over fixed points. Immutable and safe to share between threads. */
public sealed interface OrthantMaximum permits CascadeTree, KdTree {
    /** Indexes one point or more, given as x[axis][point]. Nothing is NaN or −0, and the arrays must not change afterwards. */
    static OrthantMaximum of(double[][] x, double[] values) {
        return x.length == 2 ? new CascadeTree(x[0], x[1], values) : new KdTree(x, values);
    }

    /** Returns the greatest value among the points that are at or below a place on every axis, or −∞ if there is none. */
    double at(double[] place);
}
