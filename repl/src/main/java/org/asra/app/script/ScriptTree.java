package org.asra.app.script;

import java.util.ArrayList;
import java.util.List;
import org.asra.app.tree.Front;
import org.asra.app.tree.Node;
import org.asra.app.tree.SlotGraph;
import org.asra.app.tree.Tree;
import org.asra.app.tree.Workbench;

/** A tree, as a script holds it. */
public final class ScriptTree implements TreeWords {
    /** A node, with the defaults filled in. A missing x or y is NaN. */
    public record ScriptNode(
            String id, String group, double x, double y, double weight, double lower, double upper, String loss) {}

    private final Workbench bench;

    ScriptTree(Workbench bench) {
        this.bench = bench;
    }

    @Override
    public Workbench bench() {
        return bench;
    }

    /** Returns a node, for {@code t[id].y} and the like. */
    public ScriptNode getAt(Object id) {
        Node node = graph().node(graph().nodeNamed(Words.text(id)));
        return new ScriptNode(
                node.id(),
                node.group(),
                node.x(),
                node.y(),
                Double.isNaN(node.weight()) ? 1 : node.weight(),
                Double.isNaN(node.lower()) ? Double.NEGATIVE_INFINITY : node.lower(),
                Double.isNaN(node.upper()) ? Double.POSITIVE_INFINITY : node.upper(),
                node.loss().isEmpty() ? bench.tree().settings().loss() : node.loss());
    }

    /** Groovy would otherwise take {@code t['a']} for a property. */
    public ScriptNode getAt(String id) {
        return getAt((Object) id);
    }

    /** Returns each x of a node, where the tree has several. */
    public List<Double> point(Object id) {
        return graph().node(graph().nodeNamed(Words.text(id))).point();
    }

    public List<String> getIds() {
        return graph().nodes().mapToObj(graph()::id).toList();
    }

    /** Returns each edge as the ids of its two ends. */
    public List<List<String>> getEdges() {
        SlotGraph graph = graph();
        return graph.edges()
                .mapToObj(edge -> List.of(graph.id(graph.from(edge)), graph.id(graph.to(edge))))
                .toList();
    }

    /** Returns the names of the columns that the tree was loaded with or given. */
    public List<String> getColumns() {
        return bench.columns().names();
    }

    /** Returns a column in the order of the ids: its numbers, or if it holds none its text. */
    public List<Object> column(Object name) {
        return bench.session()
                .speaking(Front.GROOVY, () -> new ArrayList<>(bench.columns().values(Words.text(name))));
    }

    /** Returns a loaded column as it was written. */
    public List<Object> text(Object name) {
        return new ArrayList<>(bench.columns().text(Words.text(name)));
    }

    /** Returns a tree with the same nodes, edges, defaults and columns, which is edited apart. */
    public ScriptTree copy() {
        Tree copy = Tree.withoutUndo();
        copy.copy(bench.tree());
        return new ScriptTree(new Workbench(copy, bench.session()));
    }

    @Override
    public String toString() {
        return bench.describe();
    }

    private SlotGraph graph() {
        return bench.tree().graph();
    }
}
