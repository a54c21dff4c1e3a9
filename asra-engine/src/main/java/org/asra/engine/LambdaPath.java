package org.asra.engine;

import java.util.List;

/** How a problem's fit changes with its order's lambda. Immutable and safe to share between threads. */
public final class LambdaPath {
    /**
     * The fit at one lambda.
     *
     * @param lambda the value given to the order
     * @param blocks the number of blocks
     * @param loss the sum of the weighted losses, without the prices paid
     * @param crossValidatedLoss the same sum, with each node predicted by a fit that held it out; it may be infinite
     */
    public record Point(double lambda, int blocks, double loss, double crossValidatedLoss) {}

    private final List<Point> points;
    private final Point best;

    LambdaPath(List<Point> points, int best) {
        this.points = List.copyOf(points);
        this.best = points.get(best);
    }

    /** Returns the points by rising lambda, from a fit that follows the data to one that no lambda changes further. */
    public List<Point> points() {
        return points;
    }

    /** Returns the point that {@code lambda=cv} picks: the least cross-validated loss, and of equals the last. */
    public Point best() {
        return best;
    }
}
