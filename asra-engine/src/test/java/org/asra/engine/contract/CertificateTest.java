package org.asra.engine.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.asra.Problem;
import org.junit.jupiter.api.Test;

/** The certificate must be able to fail, in each of the ways in which a fit can be wrong. */
class CertificateTest {
    @Test
    void refusesABrokenHardOrderEvenByOneUlp() {
        assertThat(failure(new Sample(1, 1), Math.nextUp(1.0), 1))
                .contains("breaks the hard order between nodes 0 and 1");
    }

    @Test
    void refusesABrokenBoundEvenByOneUlp() {
        assertThat(failure(new Sample(5).bounds(0, 1), Math.nextUp(1.0))).contains("within its bounds");
    }

    @Test
    void refusesWhatIsNotANumberOrOutsideTheDomain() {
        assertThat(failure(new Sample(5), Double.NaN)).contains("not a finite number");
        assertThat(failure(new Sample(5).loss("poisson"), 0)).contains("outside the domain");
    }

    @Test
    void refusesABlockThatShouldSplitThoughItsMeanIsRight() {
        assertThat(failure(new Sample(1, 3), 2, 2)).contains("node 1", "higher");
    }

    @Test
    void refusesAWrongBlockWhoseForcesWouldUnderflow() {
        Sample sample = new Sample(3e-290, 1e-290, 1).weights(1e-77, 1e-77, 1e-77);
        assertThat(failure(sample, 3e-290, 3e-290, 1)).contains("lower");
        assertThat(failure(sample, 2e-290, 2e-290, 1)).isEmpty();
    }

    @Test
    void refusesBlocksThatShouldJoin() {
        assertThat(failure(new Sample(3, 1).prices(5, 5), 2.5, 1.5)).contains("node 1");
    }

    @Test
    void refusesAWrongMedianAndAcceptsEveryRightOne() {
        Sample sample = new Sample(4, 1).loss("absolute");
        assertThat(failure(sample, 4.5, 4.5)).contains("lower");
        assertThat(DoubleStream.of(1, 2.5, 4).mapToObj(x -> failure(sample, x, x)))
                .containsOnly("");
    }

    @Test
    void refusesAnErrorInALightOrSmallNodeBesideHugeOnes() {
        assertThat(failure(new Sample(0, 5).weights(1e-18, 1e18), 5, 5)).isNotEmpty();
        assertThat(failure(new Sample(1e-300, 1e300), 2e-300, 1e300)).isNotEmpty();
        assertThat(failure(new Sample(4e-200, 2e-200).weights(1e-200, 1e-200), 3.1e-200, 3.1e-200))
                .isNotEmpty();
        assertThat(failure(new Sample(1.5e308, 1.1e308).weights(1e308, 1e308), 1.31e308, 1.31e308))
                .isNotEmpty();
    }

    @Test
    void refusesASmallErrorOnALargeOffset() {
        assertThat(failure(new Sample(1e9 + 1, 1e9), 1e9 + 0.5001, 1e9 + 0.5001))
                .isNotEmpty();
    }

    @Test
    void givesAResidualThatGrowsWithTheError() {
        Problem problem = new Sample(3, 1).problem();
        assertThat(Sample.ENGINE
                        .certify(problem, new double[] {2, 2})
                        .certificate()
                        .residual())
                .isZero();
        assertThat(Sample.ENGINE
                        .certify(problem, new double[] {2.25, 2.25})
                        .certificate()
                        .residual())
                .isCloseTo(0.4, within(1e-9));
    }

    private static String failure(Sample sample, double... fit) {
        return Sample.ENGINE
                .certify(sample.problem(), fit)
                .certificate()
                .failure()
                .orElse("");
    }
}
