package org.asra.engine.internal.pipeline;

import java.util.Optional;
import java.util.stream.IntStream;
import org.asra.Interval;
import org.asra.Prices;
import org.asra.Problem;
import org.asra.Values;
import org.asra.engine.internal.certificate.Proof;
import org.asra.engine.internal.numerics.SquaredLoss;

/**
 * Lends the quadratic's solvers to a loss that fits the mean, under hard orders. The fit is certified under the loss itself.
 *
 * <p>T. Robertson, F. T. Wright and R. L. Dykstra, Order Restricted Statistical Inference, Wiley, 1988.
 */
final class StandIn {
    private StandIn() {}

    /** Returns the quadratic problem that has the same fit at these prices, if there is one. */
    static Optional<Problem> of(Problem problem, Prices prices) {
        return SquaredLoss.standInFor(problem) && isHardOrFree(prices.lambda()) && isHardOrFree(prices.mu())
                ? Optional.of(
                        problem.toBuilder().losses(node -> SquaredLoss.LOSS).build())
                : Optional.empty();
    }

    /** Returns whether no mean has been rounded to an end of the domain, where the loss of another y may be infinite. */
    static boolean suits(Problem problem, double[] fit) {
        Interval domain = problem.loss(0).domain();
        for (int node = 0; node < fit.length; node++) {
            if ((fit[node] <= domain.lower() || fit[node] >= domain.upper())
                    && fit[node] != problem.y().get(node)
                    && problem.isObserved(node)) {
                return false;
            }
        }
        return true;
    }

    /** Turns the stand-in's duals into the problem's. Only level edges carry any, and forces at x scale by h(x). */
    static Proof.Witness witness(Problem problem, double[] fit, Proof.Witness standIns) {
        double[] duals = standIns.duals().clone();
        for (int edge = 0; edge < duals.length; edge++) {
            if (duals[edge] != 0) {
                duals[edge] *= factor(problem, fit[standIns.graph().from(edge)]);
            }
        }
        return new Proof.Witness(standIns.graph(), duals, standIns.exponent(), standIns.direction());
    }

    /** Returns h(x) = f′(x) / (x − y), from the farthest y. It is infinite only at an end of the domain, which holds a block alone. */
    private static double factor(Problem problem, double x) {
        double least = problem.y().min();
        double most = problem.y().max();
        double y = x - least > most - x ? least : most;
        double factor = problem.loss(0).domain().contains(x) ? problem.loss(0).derivative(x, y) / (x - y) : 0;
        return Double.isFinite(factor) ? factor : 0;
    }

    private static boolean isHardOrFree(Values prices) {
        return IntStream.range(0, prices.isConstant() ? Math.min(1, prices.size()) : prices.size())
                .allMatch(edge -> prices.get(edge) == 0 || Double.isInfinite(prices.get(edge)));
    }
}
