package org.asra.app.script;

import java.util.List;
import org.asra.app.tree.Graph;
import org.asra.app.tree.Node;
import org.asra.app.tree.Workbench;

/** A tree, as a script holds it. */
public final class ScriptTree implements TreeWords {
    private final Workbench bench;

    ScriptTree(Workbench bench) {
        this.bench = bench;
    }

    @Override
    public Workbench bench() {
        return bench;
    }

    /** Returns a node, for {@code t[id].y} and the like. */
    public Node getAt(Object id) {
        return graph().node(graph().nodeNamed(Words.text(id)));
    }

    /** Groovy would otherwise take {@code t['a']} for a property. */
    public Node getAt(String id) {
        return getAt((Object) id);
    }

    public List<String> getIds() {
        return graph().nodes().mapToObj(graph()::id).toList();
    }

    /** Returns each edge as the ids of its two ends. */
    public List<List<String>> getEdges() {
        Graph graph = graph();
        return graph.edges()
                .mapToObj(edge -> List.of(graph.id(graph.from(edge)), graph.id(graph.to(edge))))
                .toList();
    }

    @Override
    public String toString() {
        return bench.describe();
    }

    private Graph graph() {
        return bench.tree().graph();
    }
}
