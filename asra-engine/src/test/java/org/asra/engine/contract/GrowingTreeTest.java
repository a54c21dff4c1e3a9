package org.asra.engine.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.asra.InvalidInputException;
import org.asra.Loss;
import org.asra.Stage;
import org.asra.engine.GrowingTree;
import org.junit.jupiter.api.Test;

class GrowingTreeTest {
    private static final Loss QUADRATIC = Sample.ENGINE.loss("quadratic");
    private static final Loss QUARTIC = Sample.ENGINE.loss("quartic");

    /** r², with a derivative that may be off, and that does something first. */
    private record Square(double error, Runnable onCall) implements Loss {
        @Override
        public double value(double x, double y) {
            return (x - y) * (x - y);
        }

        @Override
        public double derivative(double x, double y) {
            onCall.run();
            return 2 * (x - y) + error;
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

    @Test
    void scalesTinyValuesAndWeights() {
        GrowingTree tree = new GrowingTree(4e-200, 1e-200, QUADRATIC);
        tree.addLeaf(0, 3e-200, 1e-200, QUADRATIC, Sample.INF, 0);
        tree.addLeaf(1, -4e-200, 1e-200, QUADRATIC, Sample.INF, 0);

        assertThat(tree.fit()).containsExactly(new double[] {1e-200, 1e-200, 1e-200}, within(1e-214));
    }

    @Test
    void reportsStepsAtTheCallersScale() {
        GrowingTree tree = new GrowingTree(4, 0x1p-1000, QUADRATIC);

        assertThat(tree.addLeaf(0, 2, 0x1p-1000, QUADRATIC, Sample.INF, 0))
                .extracting(Stage.Step::t)
                .containsExactly(-0x1p-1000);
    }

    @Test
    void isUnchangedByARefusedLeaf() {
        GrowingTree tree = chain(QUARTIC, 0, 1, 2);

        assertThatThrownBy(() -> tree.addLeaf(2, -1e120, 1, QUARTIC, Sample.INF, 0))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("cannot add node 3");
        assertThatThrownBy(() -> tree.addLeaf(2, 0, 1, new Square(1, () -> {}), Sample.INF, 0))
                .hasMessageContaining("does not match its value");

        assertThat(tree.fit()).containsExactly(0, 1, 2);
        tree.addLeaf(2, 1, 1, QUARTIC, Sample.INF, 0);
        assertThat(tree.fit()).containsExactly(0, 1, 1.5, 1.5);
    }

    @Test
    void isUnchangedByACancellationAtAnyMoment() {
        AtomicInteger callsLeft = new AtomicInteger(Integer.MAX_VALUE);
        Loss loss = new Square(0, () -> {
            if (callsLeft.decrementAndGet() == 0) {
                throw new CancellationException();
            }
        });
        GrowingTree tree = chain(loss, -9, 1, 2, 3, 4);
        int calls = 0;
        while (tree.size() == 5) {
            callsLeft.set(++calls);
            try {
                tree.addLeaf(4, -5, 1, loss, Sample.INF, 0);
            } catch (CancellationException e) {
                assertThat(tree.fit()).containsExactly(-9, 1, 2, 3, 4);
            }
        }

        assertThat(calls).isGreaterThan(20);
        assertThat(tree.fit()).containsExactly(-9, 1, 1, 1, 1, 1);
    }

    @Test
    void stopsWhenItsThreadIsInterrupted() {
        GrowingTree tree = chain(QUADRATIC, 1, 2);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> tree.addLeaf(1, 0, 1, QUADRATIC, Sample.INF, 0))
                    .isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(tree.fit()).containsExactly(1, 2);
    }

    @Test
    void callsItsLossesOnlyWhereSomethingMoves() {
        AtomicInteger calls = new AtomicInteger();
        GrowingTree tree = chain(
                new Square(0, calls::incrementAndGet),
                new Random(1)
                        .doubles(5000)
                        .map(y -> Math.rint(y * 100))
                        .sorted()
                        .toArray());
        calls.set(0);
        tree.addLeaf(2500, 99, 1, tree.problem().loss(0), Sample.INF, 0);

        assertThat(calls.get()).isLessThan(100);
    }

    @Property(tries = 1000, seed = "12")
    void isCertifiedAsAWholeAtAnyScale(@ForAll long seed) {
        Random random = new Random(seed);
        Sample sample = new Family(Family.SMOOTH, false, false, Family.Bounds.NONE).draw(random, 12);
        boolean stretched = random.nextBoolean();
        if (stretched) {
            sample.stretch(random);
        }
        GrowingTree tree =
                new GrowingTree(sample.y[0], sample.weights[0], sample.problem().loss(0));
        for (int node = 1; node < sample.size(); node++) {
            int edge = Math.min(node, sample.from.length) - 1;
            tree.addLeaf(
                    random.nextInt(node),
                    sample.y[node],
                    sample.weights[node],
                    Sample.ENGINE.loss(sample.losses[node]),
                    edge < 0 ? 0 : sample.lambda[edge],
                    edge < 0 ? 0 : sample.mu[edge]);
        }

        assertThat(Sample.ENGINE
                        .certify(tree.problem(), tree.fit())
                        .certificate()
                        .failure())
                .as("%s", sample)
                .isEmpty();
        if (!stretched) {
            assertThat(tree.fit())
                    .containsExactly(Sample.ENGINE.solve(tree.problem()).fit(), within(Agreement.TOLERANCE));
        }
    }

    private static GrowingTree chain(Loss loss, double... y) {
        GrowingTree tree = new GrowingTree(y[0], 1, loss);
        for (int node = 1; node < y.length; node++) {
            tree.addLeaf(node - 1, y[node], 1, loss, Sample.INF, 0);
        }
        return tree;
    }
}
