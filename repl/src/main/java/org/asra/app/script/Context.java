package org.asra.app.script;

import groovy.lang.Binding;
import java.io.PrintStream;
import java.nio.file.Path;
import org.asra.app.tree.Workbench;

/** A script's variables, and what its {@link Vocabulary} works on. */
final class Context extends Binding {
    static final String TREE = "t";

    final PrintStream out;
    /** The tree that bare words such as {@code node} apply to: the innermost {@code tree { }}, else t. */
    Workbench current;

    Context(Workbench bench, PrintStream out) {
        this.out = out;
        this.current = bench;
        setVariable(TREE, new ScriptTree(bench));
    }

    void enter(Path script) {
        setVariable(
                "scriptDir", String.valueOf(script.toAbsolutePath().normalize().getParent()));
    }
}
