package org.asra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ProblemTest {
    private static final Loss COUNT = new Loss() {
        @Override
        public double value(double x, double y) {
            return Math.abs(x - y);
        }

        @Override
        public double derivative(double x, double y) {
            return x >= y ? 1 : -1;
        }

        @Override
        public String name() {
            return "count";
        }

        @Override
        public Interval observations() {
            return new Interval(0, Double.POSITIVE_INFINITY);
        }
    };

    private record Scaled(double scale) implements Loss {
        @Override
        public double value(double x, double y) {
            return scale * COUNT.value(x, y);
        }

        @Override
        public double derivative(double x, double y) {
            return scale * COUNT.derivative(x, y);
        }

        @Override
        public String name() {
            return "scaled";
        }
    }

    @Property(tries = 50, seed = "1")
    void listsEqualLossesOnceInTheOrderOfTheirFirstNodes(@ForAll long seed) {
        Random random = new Random(seed);
        List<Loss> losses = random.ints(500, 1, 2 + random.nextInt(400))
                .<Loss>mapToObj(Scaled::new)
                .toList();
        Problem problem =
                Problem.chain(new double[500], COUNT).losses(losses::get).build();
        assertThat(problem.losses()).isEqualTo(losses.stream().distinct().toList());
        assertThat(IntStream.range(0, 500).mapToObj(problem::loss)).isEqualTo(losses);
    }

    @Property(tries = 100, seed = "1")
    void chainsByXStablyAndTiesEqualX(@ForAll long seed) {
        Random random = new Random(seed);
        double[] choices = {-0.0, 0.0, -1e300, 4.9e-324, 2.5, -2.5, Math.nextUp(2.5), 1e300};
        double[] x = IntStream.range(0, 1 + random.nextInt(2500))
                .mapToDouble(
                        i -> random.nextBoolean() ? random.nextGaussian() : choices[random.nextInt(choices.length)])
                .toArray();
        Problem problem = Problem.chain(x, new double[x.length], COUNT).build();
        Forest forest = problem.forest();
        assertThat(IntStream.range(0, x.length).map(forest::nodeAt).boxed().toList())
                .isEqualTo(IntStream.range(0, x.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(node -> x[node] + 0.0))
                        .toList());
        for (int edge = 0; edge < forest.edgeCount(); edge++) {
            assertThat(Double.isInfinite(problem.mu().get(edge))).isEqualTo(x[forest.from(edge)] == x[forest.to(edge)]);
        }
    }

    @Property(tries = 200, seed = "2")
    void ranksAnyForestParentsFirst(@ForAll long seed) {
        Random random = new Random(seed);
        List<Integer> nodes =
                IntStream.range(0, 1 + random.nextInt(30)).boxed().collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(nodes, random);
        int[] parents = new int[nodes.size()];
        for (int at = 0; at < parents.length; at++) {
            parents[nodes.get(at)] = at == 0 || random.nextInt(5) == 0 ? -1 : nodes.get(random.nextInt(at));
        }
        Forest forest = Problem.forest(parents, new double[parents.length], COUNT)
                .build()
                .forest();
        assertThat(IntStream.range(0, parents.length).map(forest::nodeAt)).containsExactlyInAnyOrderElementsOf(nodes);
        assertThat(forest.edgeCount()).isEqualTo((int)
                Arrays.stream(parents).filter(parent -> parent >= 0).count());
        for (int rank = 0; rank < parents.length; rank++) {
            int edge = forest.edgeAt(rank);
            assertThat(forest.parentRank(rank)).isLessThan(rank);
            if (edge >= 0) {
                assertThat(parents[forest.to(edge)]).isEqualTo(forest.from(edge));
                assertThat(List.of(forest.from(edge), forest.to(edge)))
                        .containsExactlyInAnyOrder(forest.nodeAt(rank), forest.nodeAt(forest.parentRank(rank)));
            }
        }
    }

    @Test
    void namesACycleAndNothingElse() {
        Problem.Builder ring = Problem.forest(new int[] {-1, 2, 3, 1, 1}, new double[5], COUNT)
                .ids(List.of("root", "ash", "elm", "oak", "leaf"));
        assertThatThrownBy(ring::build).isInstanceOfSatisfying(InvalidInputException.class, e -> {
            assertThat(e.nodes()).containsExactlyInAnyOrder(1, 2, 3);
            assertThat(e).hasMessageContainingAll("cycle", "ash", "elm", "oak");
        });
        assertThatThrownBy(Problem.forest(new int[] {0, 1}, new int[] {1, 0}, new double[2], COUNT)::build)
                .hasMessageContaining("cycle");
        assertThatThrownBy(Problem.forest(new int[] {0}, new double[1], COUNT)::build)
                .hasMessageContaining("cycle: 0 - 0");
        assertThatThrownBy(Problem.forest(new int[] {-1, 7}, new double[2], COUNT)::build)
                .hasMessageContaining("outside 0 to 1");
    }

    @Test
    void namesThePlaceAndCauseOfABadValue() {
        Supplier<Problem.Builder> chain = () -> Problem.chain(new double[] {1, 2}, COUNT);
        assertThatThrownBy(chain.get().y(new double[] {1, Double.POSITIVE_INFINITY})::build)
                .hasMessageContaining("y of node 1 must be finite");
        assertThatThrownBy(chain.get().y(new double[] {1, -1})::build)
                .hasMessageContaining("count needs a y of at least 0.0, but node 1 has -1.0");
        assertThatThrownBy(chain.get().weights(new double[] {-1, 1})::build).hasMessageContaining("weight of node 0");
        assertThatThrownBy(chain.get().lower(Double.NaN)::build).hasMessageContaining("lower of node 0");
        assertThatThrownBy(chain.get().mu(new double[] {-1})::build).hasMessageContaining("mu of edge 0 -> 1");
        assertThatThrownBy(chain.get().lambda(new double[2])::build)
                .hasMessageContaining("2 values, where 1 are needed");
        assertThatThrownBy(() -> Order.uniform(-1, 0)).hasMessageContaining("lambda must be at least 0");
        assertThatThrownBy(() -> Problem.chain(new double[0], COUNT)).hasMessageContaining("at least one node");
    }

    @Test
    void ignoresTheYOfANodeWithNoLoss() {
        Problem problem = Problem.chain(new double[] {-1, Double.NaN, 2}, COUNT)
                .weights(new double[] {0, 1, 1})
                .build();
        assertThat(IntStream.range(0, 3).mapToObj(problem::isObserved)).containsExactly(false, false, true);
    }
}
