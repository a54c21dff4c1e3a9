package org.asra.engine.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.asra.Certificate;
import org.asra.InvalidInputException;
import org.asra.Solution;
import org.junit.jupiter.api.Test;

/** What every solver must do on the problems that it serves. Each solve here is also certified, or it would throw. */
abstract class SolverContract {
    private final String solver;
    private final Family family;

    SolverContract(String solver, Family family) {
        this.solver = solver;
        this.family = family;
    }

    private String reference() {
        return family.cycles() ? "auto" : "level-sets";
    }

    @Test
    void solvesThePapersExampleOrSaysWhyNot() {
        if (!family.losses().contains("quartic")) {
            assertThatThrownBy(() -> Sample.paper().solve(solver))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContainingAll(solver, "quartic");
            return;
        }
        Solution solution = Sample.paper().solve(solver);
        assertThat(solution.fit()).containsExactly(3, 3, 3, 4, 1);
        assertThat(IntStream.range(0, 4).mapToDouble(solution::dual)).containsExactly(-1.0, 0.0, 4.0, -3.0);
        assertThat(solution.objective()).isEqualTo(20.75);
        assertThat(solution.blockCount()).isEqualTo(3);
        assertThat(solution.certificate().residual()).isZero();
    }

    @Test
    void matchesClosedForms() {
        assertThat(new Sample(7).solve(solver).fit()).containsExactly(7);
        assertThat(new Sample(5, 1, 9).weights(1, 3, 1).solve(solver).fit()).containsExactly(2, 2, 9);
        assertThat(new Sample(1, 2, 6).prices(0, Sample.INF).solve(solver).fit())
                .containsExactly(3, 3, 3);
        assertThat(new Sample(1, -1).solve(solver).fit()).containsExactly(0, 0);
        if (!family.hardChains()) {
            assertThat(new Sample(3, 1).prices(0.25, 0.25).solve(solver).fit()).containsExactly(2.75, 1.25);
            assertThat(new Sample(3, 1).prices(1, 1).solve(solver).blockCount()).isEqualTo(1);
            assertThat(new Sample(0.5, -2, 3).prices(0, 0).solve(solver).fit()).containsExactly(0.5, -2, 3);
            assertThat(new Sample(5, 3, 4, 8, 1)
                            .parents(0, 0, 0, 0)
                            .solve(solver)
                            .fit())
                    .containsExactly(3, 3, 4, 8, 3);
        }
    }

    @Property(tries = 150, seed = "1")
    void matchesTheNaiveMethod(@ForAll long seed) {
        Sample sample = family.smooth().draw(new Random(seed), family.cycles() ? 5 : 8);
        assertThat(sample.solve(solver).fit())
                .as("%s", sample)
                .containsExactly(
                        family.cycles() ? Orderings.solve(sample) : NaiveMethod.solve(sample),
                        within(Agreement.TOLERANCE));
    }

    @Property(tries = 600, seed = "2")
    void agreesWithTheOtherSolversAndBalancesItsDuals(@ForAll long seed) {
        Sample sample = family.draw(new Random(seed), 60);
        Solution solution = sample.solve(solver);
        Agreement.assertAgree(sample, solution, sample.solve("auto"));
        Agreement.assertAgree(sample, solution, sample.solve(reference()));
        Agreement.assertDualsBalance(sample, solution);
    }

    @Property(tries = 10, seed = "3")
    void agreesOnLargerProblems(@ForAll long seed) {
        Sample sample = family.draw(new Random(seed), solver.equals("asra") ? 400 : 10_000);
        Agreement.assertAgree(sample, sample.solve(solver), sample.solve(reference()));
    }

    @Property(tries = 300, seed = "4")
    void ignoresRowOrderRootsAndTheWayEdgesPoint(@ForAll long seed) {
        Random random = new Random(seed);
        Sample sample = family.draw(random, 30);
        Solution before = sample.solve(solver);
        int[] number = sample.shuffle(random);
        for (int edge = 0; edge < sample.from.length; edge++) {
            if (random.nextBoolean()) {
                sample.flip(edge);
            }
        }
        Solution after = sample.solve(family.hardChains() ? "auto" : solver); // a chain may now hang from its middle
        double[] moved = new double[sample.size()];
        for (int node = 0; node < moved.length; node++) {
            moved[number[node]] = before.fit(node);
        }
        Agreement.assertAgree(sample, after, Sample.ENGINE.certify(sample.problem(), moved));
        Agreement.assertDualsBalance(sample, after);
    }

    @Property(tries = 200, seed = "5")
    void carriesAShiftThrough(@ForAll long seed) {
        Sample sample = family.smooth().draw(new Random(seed), 20);
        Arrays.setAll(sample.y, node -> Math.rint(sample.y[node] * 8) / 8); // so that the shift is exact
        Solution before = sample.solve(solver);
        double shift = 1e9;
        Arrays.setAll(sample.y, node -> sample.y[node] + shift);
        Solution after = sample.solve(solver);
        assertThat(Arrays.stream(after.fit()).map(x -> x - shift).toArray())
                .as("%s", sample)
                .containsExactly(before.fit(), within(16 * Math.ulp(shift)));
        assertThat(after.blockCount()).as("%s", sample).isEqualTo(before.blockCount());
    }

    @Property(tries = 200, seed = "6")
    void carriesAScalingThrough(@ForAll long seed, @ForAll boolean up) {
        Sample sample = family.smooth().draw(new Random(seed), 20).loss("quadratic");
        Solution before = sample.solve(solver);
        double scale = up ? 1e100 : 1e-100;
        for (double[] values : List.of(sample.y, sample.lambda, sample.mu)) {
            Arrays.setAll(values, index -> values[index] * scale);
        }
        Solution after = sample.solve(solver);
        assertThat(Arrays.stream(after.fit()).map(x -> x / scale).toArray())
                .as("%s", sample)
                .containsExactly(before.fit(), within(Agreement.TOLERANCE));
        assertThat(after.blockCount()).as("%s", sample).isEqualTo(before.blockCount());
    }

    @Property(tries = 300, seed = "7")
    void leavesAHardOrderFitUnchangedWhenItIsRefitted(@ForAll long seed) {
        Sample sample = family.draw(new Random(seed), 30);
        for (double[] prices : List.of(sample.lambda, sample.mu)) {
            Arrays.setAll(prices, edge -> prices[edge] > 1 ? Sample.INF : 0);
        }
        double[] fit = sample.solve(solver).fit();
        Arrays.setAll(sample.y, node -> Double.isNaN(sample.y[node]) ? Double.NaN : fit[node]);
        Solution again = sample.solve(solver);
        for (int node = 0; node < fit.length; node++) {
            if (again.problem().isObserved(node)) {
                assertThat(again.fit(node)).as("node %d of %s", node, sample).isEqualTo(fit[node]);
            }
        }
    }

    @Property(tries = 300, seed = "8")
    void hasItsAnswerRefusedOnceABlockIsMoved(@ForAll long seed, @ForAll boolean up) {
        Random random = new Random(seed);
        Sample sample = family.smooth().draw(random, 30);
        Solution solution = sample.solve(solver);
        int block = random.nextInt(solution.blockCount());
        double[] fit = solution.fit();
        Arrays.setAll(fit, node -> solution.block(node) == block ? fit[node] + (up ? 1e-7 : -1e-7) : fit[node]);
        Certificate certificate = Sample.ENGINE.certify(sample.problem(), fit).certificate();
        assertThat(certificate.holds()).as("%s", sample).isFalse();
        assertThat(certificate.failure().orElseThrow()).contains("node");
    }
}
