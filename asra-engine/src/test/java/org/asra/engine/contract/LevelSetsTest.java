package org.asra.engine.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.asra.Loss;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.SolveOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LevelSetsTest extends SolverContract {
    LevelSetsTest() {
        super("level-sets", new Family(Family.ALL, false, true, Family.Bounds.BY_NODE));
    }

    @Test
    void isWhatAutoFallsBackTo() {
        assertThat(Sample.paper().solve("auto").solver()).isEqualTo("level-sets");
    }

    /** Cuts at the mean would take off a few nodes at a time. Halving 2^14 nodes takes 14 rounds. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void halvesDataThatGrowsGeometrically(int reach) {
        int size = 1 << 14;
        double[] y = IntStream.range(0, size)
                .mapToDouble(node -> Math.pow(2, 240.0 * node / size))
                .toArray();
        int[] parents = IntStream.range(0, size)
                .map(node -> node == 0 ? -1 : (node - 1) / reach * reach)
                .toArray();
        ShiftedQuartic loss = new ShiftedQuartic(0, new LongAdder());
        Problem problem = Problem.forest(parents, y, loss).build();
        Solution solution = Sample.ENGINE.solve(problem, SolveOptions.defaults().certified(false));
        assertThat(loss.calls().sum()).isLessThan(25L * size);
        assertThat(solution.fit()).isEqualTo(y);
    }

    /** The range is found in strides of 2^16 nodes, and here only the last one needs more than that of y. */
    @ParameterizedTest
    @ValueSource(doubles = {-100, 100})
    void reachesBeyondTheDataForTheLastOfManyNodes(double shift) {
        int size = 70_000;
        Loss usual = new ShiftedQuartic(0, new LongAdder());
        Loss shifted = new ShiftedQuartic(shift, new LongAdder());
        Problem problem = Problem.chain(new double[size], usual)
                .losses(node -> node == size - 1 ? shifted : usual)
                .order(Sample.ENGINE.order("total-variation(2)"))
                .build();
        assertThat(Sample.ENGINE.solve(problem).fit(size - 1)).isCloseTo(shift - Math.signum(shift), within(1e-12));
    }

    /** r²/2 + r⁴/4 for r = x − y − shift, which counts the calls of its derivative. */
    private record ShiftedQuartic(double shift, LongAdder calls) implements Loss {
        @Override
        public String name() {
            return "shifted-quartic";
        }

        @Override
        public double value(double x, double y) {
            return Math.pow(x - y - shift, 2) / 2 + Math.pow(x - y - shift, 4) / 4;
        }

        @Override
        public double derivative(double x, double y) {
            calls.increment();
            return x - y - shift + Math.pow(x - y - shift, 3);
        }

        @Override
        public boolean isDifferentiable() {
            return true;
        }

        @Override
        public boolean isStrictlyConvex() {
            return true;
        }
    }
}
