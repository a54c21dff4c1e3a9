package org.asra.app.tree;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import org.asra.engine.Engine;

final class Benches {
    private static final Engine ENGINE = Engine.create();

    private Benches() {}

    static Workbench empty() {
        return new Workbench(
                Tree.withUndo(), new Session(ENGINE, new PrintStream(OutputStream.nullOutputStream()), false));
    }

    /** Returns all that a tree is. Records compare doubles by their bits. */
    static List<Object> contents(Workbench bench) {
        SlotGraph graph = bench.tree().graph();
        return List.of(
                bench.tree().settings(),
                graph.nodes().mapToObj(graph::node).map(Benches::withoutTable).toList(),
                graph.edges()
                        .mapToObj(edge -> List.of(graph.name(edge), graph.edge(edge)))
                        .toList());
    }

    /** A table has no equality, so tests compare its columns apart. */
    private static Node withoutTable(Node node) {
        return new Node(
                node.id(),
                node.label(),
                node.group(),
                node.x(),
                node.point(),
                node.y(),
                node.weight(),
                node.lower(),
                node.upper(),
                node.loss(),
                Row.NONE.with(node.row().own()),
                node.declared());
    }
}
