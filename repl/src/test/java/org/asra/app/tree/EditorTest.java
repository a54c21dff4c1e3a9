package org.asra.app.tree;

import static org.asra.app.tree.Benches.contents;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.asra.InvalidInputException;
import org.junit.jupiter.api.Test;

class EditorTest {
    private final Workbench bench = Benches.empty();
    private final Editor editor = bench.editor();
    private final Tree tree = bench.tree();

    @Test
    void randomEditsCanAllBeUndoneAndRedone() {
        Random random = new Random(5);
        List<List<Object>> states = new ArrayList<>(List.of(contents(bench)));
        int refused = 0;
        for (int round = 0; round < 3000; round++) {
            String a = "n" + random.nextInt(9);
            String b = "n" + random.nextInt(9);
            try {
                switch (random.nextInt(7)) {
                    case 0 -> editor.addNode(a, Map.of("y", "" + round));
                    case 1 -> editor.setNode(a, Map.of("y", "" + round, "parent", b));
                    case 2 -> editor.removeNode(a);
                    case 3 -> editor.removeEdge(a, b);
                    default -> editor.addEdge(a, b, Map.of("mu", "" + round));
                }
                states.add(contents(bench));
            } catch (InvalidInputException e) {
                refused++;
                assertThat(contents(bench)).isEqualTo(states.get(states.size() - 1));
            }
            SlotGraph graph = tree.graph();
            RootedForest spanning = new RootedForest(graph);
            assertThat(graph.edgeCount() - spanning.otherEdges().count() + spanning.roots().length)
                    .isEqualTo(graph.nodeCount());
        }
        assertThat(refused).isBetween(500, 2500);
        for (int state = states.size() - 2; state >= 0; state--) {
            assertThat(tree.undo()).isPresent();
            assertThat(contents(bench)).isEqualTo(states.get(state));
        }
        assertThat(tree.undo()).isEmpty();
        for (List<Object> state : states.subList(1, states.size())) {
            assertThat(tree.redo()).isPresent();
            assertThat(contents(bench)).isEqualTo(state);
        }
    }

    @Test
    void aParentIsRefusedOnlyIfItIsJoinedAlready() {
        Random random = new Random(6);
        int[] component = IntStream.range(0, 200).toArray();
        for (int round = 0; round < 600; round++) {
            int a = random.nextInt(component.length);
            int b = random.nextInt(component.length);
            int merged = component[b];
            if (a == b) {
                continue;
            }
            // A probe with one edge out is joined to all that its end is, round whatever cycles.
            editor.addEdge("probe", "" + b, Map.of());
            if (component[a] == merged) {
                assertThatThrownBy(() -> editor.setNode("probe", Map.of("parent", "" + a)))
                        .hasMessageContaining("cycle");
            } else {
                editor.setNode("probe", Map.of("parent", "" + a));
            }
            editor.addEdge("" + a, "" + b, Map.of());
            editor.removeNode("probe");
            Arrays.setAll(component, i -> component[i] == merged ? component[a] : component[i]);
        }
    }

    @Test
    void aChainByXFollowsItsNodes() {
        Random random = new Random(7);
        for (int round = 0; round < 500; round++) {
            String id = "n" + random.nextInt(12);
            Map<String, String> keys = Map.of("x", "" + random.nextInt(6), "y", "1", "group", "g" + random.nextInt(2));
            if (tree.graph().find(id) < 0) {
                editor.addNode(id, keys);
            } else if (random.nextBoolean()) {
                editor.setNode(id, keys);
            } else if (tree.graph().nodeCount() > 1) {
                editor.removeNode(id);
            }
            assertThat(tree.settings().byX() && ChainByX.holds(tree.graph())).isTrue();
        }
        assertThat(bench.fitted().whole().solutions()).hasSize(2);
    }

    @Test
    void tiedXStayFusedOnceAChainGrowsABranch() {
        editor.addNode("a", Map.of("x", "1", "y", "0"));
        editor.addNode("b", Map.of("x", "1", "y", "4"));
        editor.addNode("c", Map.of("y", "9", "parent", "a"));

        Fitted fitted = bench.fitted();

        assertThat(fitted.nodes().mapToDouble(fitted::fit)).containsExactly(2.0, 2.0, 9.0);
        assertThatThrownBy(fitted::model).hasMessageContaining("no longer follow its x");
    }

    @Test
    void aFitOutlivesTheEditsOfItsTree() {
        editor.addEdge("a", "b", Map.of());
        editor.addNode("b", Map.of("y", "2"));
        editor.addNode("a", Map.of("y", "4"));
        Fitted fitted = bench.fitted();

        editor.removeNode("a");
        editor.addNode("c", Map.of("y", "4"));

        assertThat(bench.current()).isEmpty();
        assertThat(fitted.dual("a", "b")).isEqualTo(-1);
        assertThatThrownBy(() -> fitted.nodeNamed("c")).hasMessage("this fit has no node c");
    }

    @Test
    void anAbandonedEditChangesNothingEvenIfItWakes() throws InterruptedException {
        CountDownLatch begun = new CountDownLatch(1);
        Semaphore wake = new Semaphore(0);
        FutureTask<Void> stuck = new FutureTask<>(
                () -> tree.change("stuck", () -> {
                    editor.addNode("early", Map.of());
                    begun.countDown();
                    wake.acquireUninterruptibly();
                    editor.addNode("late", Map.of());
                }),
                null);
        Thread thread = new Thread(stuck);
        thread.start();
        begun.await();

        thread.interrupt();
        tree.abandonEdit();
        editor.addNode("kept", Map.of());
        wake.release();

        assertThatThrownBy(stuck::get).hasCauseInstanceOf(CancellationException.class);
        assertThat(tree.graph().nodes().mapToObj(tree.graph()::id)).containsExactly("kept");
    }
}
