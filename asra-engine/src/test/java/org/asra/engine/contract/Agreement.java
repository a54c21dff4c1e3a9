package org.asra.engine.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.asra.Interval;
import org.asra.Problem;
import org.asra.Solution;

/** What it means for two answers to be the same. */
final class Agreement {
    /**
     * The data is of order 1. A flat loss such as huber-smoothed, far from y, magnifies the rounding of a force some
     * thousands of times in the fit.
     */
    static final double TOLERANCE = 0x1p-36;

    private Agreement() {}

    /** Where several fits are optimal, rounding may decide between them, so only the objectives must agree. */
    static void assertAgree(Sample sample, Solution one, Solution other) {
        assertThat(one.objective())
                .as(() -> "objective of " + sample)
                .isCloseTo(other.objective(), within(TOLERANCE * (1 + Math.abs(other.objective()))));
        // The fit of a pure fourth power is a cube root of the forces, which turns 1e-16 into 1e-5.
        if (Sample.hasOneOptimum(one.problem()) && !Arrays.asList(sample.losses).contains("quartic(a=0)")) {
            double apart = IntStream.range(0, sample.size())
                    .mapToDouble(node -> Math.abs(one.fit(node) - other.fit(node)))
                    .max()
                    .orElseThrow();
            assertThat(apart).as(() -> "distance between the fits of " + sample).isLessThanOrEqualTo(TOLERANCE);
        }
    }

    /** Checks the reported duals against Lemma 2, with nothing from the certificate. */
    static void assertDualsBalance(Sample sample, Solution solution) {
        double[] balance = new double[sample.size()];
        double scale = 1;
        for (int edge = 0; edge < sample.from.length; edge++) {
            double dual = solution.dual(edge);
            double fall = solution.fit(sample.from[edge]) - solution.fit(sample.to[edge]);
            assertThat(dual)
                    .as(place("dual", edge, sample))
                    .isBetween(
                            fall < 0 ? sample.mu[edge] : 0 - sample.lambda[edge],
                            fall > 0 ? 0 - sample.lambda[edge] : sample.mu[edge]);
            balance[sample.from[edge]] += dual;
            balance[sample.to[edge]] -= dual;
            scale += Math.abs(dual);
        }
        for (int node = 0; node < sample.size(); node++) {
            assertThat(balance[node])
                    .as(place("balance at", node, sample))
                    .isBetween(
                            force(solution, node, -1) - TOLERANCE * scale,
                            force(solution, node, 1) + TOLERANCE * scale);
        }
    }

    /** A description is written only if it is needed, since that takes longer than a solve. */
    private static Supplier<String> place(String what, int index, Sample sample) {
        return () -> what + " " + index + " of " + sample;
    }

    private static double force(Solution solution, int node, int side) {
        Problem problem = solution.problem();
        Interval domain = problem.isObserved(node) ? problem.loss(node).domain() : Interval.ALL;
        double x = solution.fit(node) + side * TOLERANCE;
        if (x < Math.max(problem.lower().get(node), domain.lower())
                || x > Math.min(problem.upper().get(node), domain.upper())) {
            return side * Sample.INF;
        }
        return problem.isObserved(node)
                ? problem.weights().get(node)
                        * problem.loss(node).derivative(x, problem.y().get(node))
                : 0;
    }
}
