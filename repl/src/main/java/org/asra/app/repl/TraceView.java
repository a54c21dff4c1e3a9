package org.asra.app.repl;

import static org.asra.app.repl.Screen.brief;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.asra.Forest;
import org.asra.Problem;
import org.asra.Stage;
import org.asra.Values;

/** Shows ASRA's stages for one problem, with the paper's names t, x and z. */
final class TraceView {
    private static final int MOST_VALUES = 12;

    private final Screen screen;
    private final Problem problem;
    private final Forest forest;

    TraceView(Screen screen, Problem problem) {
        this.screen = screen;
        this.problem = problem;
        this.forest = problem.forest();
    }

    void show(Stage stage) {
        int rank = stage.fit().size() - 1;
        int edge = forest.edgeAt(rank);
        String node = problem.id(stage.node());
        screen.print(edge < 0 ? "Start at node " + node + "." : "Add node " + node + " by edge " + pair(edge) + ").");
        if (edge >= 0 && stage.steps().isEmpty()) {
            screen.print("  t0 = 0 is already optimal");
        }
        for (int q = 0; q < stage.steps().size(); q++) {
            Stage.Step step = stage.steps().get(q);
            double last = stage.steps().get(stage.steps().size() - 1).t();
            String changes = step.changes().stream()
                    .limit(MOST_VALUES)
                    .map(change -> pair(change.edge()) + ", "
                            + (change.state() < 0 ? "<" : change.state() > 0 ? ">" : "=") + ")")
                    .collect(Collectors.joining(", "));
            screen.wrap("  update" + (last < 0 ? "-" : last > 0 ? "+" : "") + ": t" + (q + 1) + " = " + brief(step.t())
                    + (changes.isEmpty() ? "" : "; the active set now has " + changes)
                    + (step.changes().size() > MOST_VALUES ? ", ..." : ""));
        }
        screen.wrap("  x = " + vector(stage.fit()) + (stage.dual().size() == 0 ? "" : "  z = " + vector(stage.dual())));
    }

    private String pair(int edge) {
        return "(" + problem.id(forest.from(edge)) + ", " + problem.id(forest.to(edge));
    }

    /** Returns the last few values, as those are the ones near the new node. */
    private static String vector(Values values) {
        int first = Math.max(0, values.size() - MOST_VALUES);
        return IntStream.range(first, values.size())
                .mapToObj(i -> brief(values.get(i)))
                .collect(Collectors.joining(", ", first > 0 ? "(..., " : "(", ")"));
    }
}
