package org.asra.engine.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.asra.Loss;
import org.asra.PiecewiseLinear;
import org.asra.Problem;

/** The loss f(−x, −y), for an f whose derivative is piecewise linear. */
record UpsideDown(Loss loss, PiecewiseLinear pieces) implements Loss {
    /** Returns the problem whose fit is minus that of one to which {@link ChainPeak#applies}. */
    static Problem of(Problem chain) {
        List<UpsideDown> losses = chain.losses().stream()
                .map(loss -> new UpsideDown(
                        loss, turned(loss.piecewiseLinearDerivative().orElseThrow())))
                .toList();
        return chain.toBuilder()
                .y(Arrays.stream(chain.y().toArray()).map(y -> -y).toArray())
                .lower(-chain.upper().get(0))
                .upper(-chain.lower().get(0))
                .losses(node -> losses.get(chain.lossIndex(node)))
                .build();
    }

    @Override
    public double value(double x, double y) {
        return loss.value(-x, -y);
    }

    @Override
    public double derivative(double x, double y) {
        return pieces.weighted(1, x, y);
    }

    @Override
    public Optional<PiecewiseLinear> piecewiseLinearDerivative() {
        return Optional.of(pieces);
    }

    /** Returns −f′(−r). */
    private static PiecewiseLinear turned(PiecewiseLinear pieces) {
        int last = pieces.pieces() - 1;
        PiecewiseLinear turned = PiecewiseLinear.line(pieces.slope(last), -pieces.intercept(last));
        for (int piece = last; piece > 0; piece--) {
            turned = turned.from(-pieces.start(piece), pieces.slope(piece - 1), -pieces.intercept(piece - 1));
        }
        return turned;
    }
}
