package org.asra.engine.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import org.asra.Certificate;
import org.asra.Interval;
import org.asra.Problem;
import org.asra.Solution;

/** Moves one block of a right answer, and has high-precision arithmetic say whether the certificate must refuse. */
final class MovedBlock {
    /** Twice the share by which a certificate lets each weight and price differ. */
    private static final double ROUNDING = 2e-12;

    private BigDecimal rise = BigDecimal.ZERO;
    private BigDecimal size = BigDecimal.ZERO;

    private MovedBlock() {}

    /** Returns a problem with log-scale losses or built-in ones, whose y and weights are extreme. */
    static Sample draw(Random random) {
        Sample sample = new Family(Family.ALL, false, true, Family.Bounds.BY_NODE).draw(random, 8);
        switch (random.nextInt(4)) {
            case 0 -> sample.stretch(random);
            case 1 -> sample.loss(random.nextBoolean() ? "poisson" : "binomial").spread(random, true);
            default -> {
                LogScale[] losses = LogScale.values();
                sample.loss(losses[random.nextInt(losses.length)].name()).spread(random, false);
            }
        }
        return sample;
    }

    /** Returns whether the move made the fit worse, in which case its certificate is seen to refuse. */
    static boolean check(Sample sample, Solution right, Random random) {
        assertSmallResidual(sample, right.certificate());
        int block = random.nextInt(right.blockCount());
        double factor = 1 + (random.nextBoolean() ? 1 : -1) * Math.pow(10, -random.nextInt(7));
        double[] fit = right.fit();
        Arrays.setAll(fit, node -> right.block(node) == block ? fit[node] * factor : fit[node]);
        Certificate certificate = Sample.ENGINE.certify(right.problem(), fit).certificate();
        assertThat(certificate.residual()).as(sample::toString).isNotNaN();
        if (!certificate.holds()) {
            return true;
        }
        assertSmallResidual(sample, certificate);
        assertThat(new MovedBlock().isWorse(sample, right, fit))
                .as(() -> Arrays.toString(fit) + " is certified, though " + Arrays.toString(right.fit())
                        + " is better for " + sample)
                .isFalse();
        return false;
    }

    private static void assertSmallResidual(Sample sample, Certificate certificate) {
        assertThat(certificate.residual()).as(() -> "residual of " + sample).isLessThan(1e-10);
    }

    /** Only the terms that change count as rounding, so a heavy node elsewhere excuses nothing. */
    private boolean isWorse(Sample sample, Solution right, double[] fit) {
        Problem problem = right.problem();
        for (int node = 0; node < fit.length; node++) {
            Interval domain = problem.isObserved(node) ? problem.loss(node).domain() : Interval.ALL;
            if (fit[node] < sample.lower[node] || fit[node] > sample.upper[node] || !domain.contains(fit[node])) {
                return true;
            }
            if (problem.isObserved(node) && fit[node] != right.fit(node)) {
                double weight = sample.weights[node];
                Exact.terms(sample.losses[node], fit[node], sample.y[node]).forEach(term -> add(weight, term));
                Exact.terms(sample.losses[node], right.fit(node), sample.y[node])
                        .forEach(term -> add(-weight, term));
            }
        }
        for (int edge = 0; edge < sample.from.length; edge++) {
            BigDecimal now = new BigDecimal(fit[sample.from[edge]]).subtract(new BigDecimal(fit[sample.to[edge]]));
            BigDecimal before =
                    new BigDecimal(right.fit(sample.from[edge])).subtract(new BigDecimal(right.fit(sample.to[edge])));
            if (Double.isInfinite(price(sample, edge, now))) {
                return true;
            }
            if (now.compareTo(before) != 0) {
                add(price(sample, edge, now), now.abs());
                add(-price(sample, edge, before), before.abs());
            }
        }
        return rise.compareTo(Exact.times(ROUNDING, size)) > 0;
    }

    private static double price(Sample sample, int edge, BigDecimal fall) {
        return fall.signum() == 0 ? 0 : (fall.signum() > 0 ? sample.lambda : sample.mu)[edge];
    }

    private void add(double factor, BigDecimal term) {
        rise = rise.add(Exact.times(factor, term));
        size = size.add(Exact.times(factor, term).abs());
    }
}
