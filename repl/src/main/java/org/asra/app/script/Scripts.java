package org.asra.app.script;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.asra.app.io.Streams;
import org.asra.app.tree.Session;
import org.asra.app.tree.Tree;
import org.asra.app.tree.Workbench;
import org.asra.engine.Engine;
import org.asra.groovy.internal.script.ScriptRunner;
import org.asra.tables.io.Source;

/** Runs script files. A script is trusted code, with all of the user's rights. */
public final class Scripts {
    private Scripts() {}

    /** Runs a script for {@code --script}, and returns an engine that has what it defined. It prints to standard error. */
    public static Engine load(Engine engine, Path script, Streams streams) {
        return run(engine, script, List.of(), streams.err(), streams);
    }

    /** Runs a script for {@code asra run}. */
    public static void run(Engine engine, Path script, List<String> arguments, Streams streams) {
        streams.whileOutputLasts(() -> run(engine, script, arguments, streams.out(), streams));
    }

    private static Engine run(Engine engine, Path script, List<String> arguments, PrintStream out, Streams streams) {
        Session session = new Session(engine, streams.err(), streams.terminal());
        String text = Source.of(session.readable(script)).text();
        Context context = new Context(new Workbench(Tree.withoutUndo(), session), out);
        context.setVariable("args", new ArrayList<>(arguments));
        context.enter(script);
        try {
            ScriptRunner.of(Vocabulary.class, context)
                    .run(text, script.toString(), 1, plugin -> session.plugins().add(plugin, origin(script)));
        } finally {
            out.flush();
        }
        return session.plugins().engine();
    }

    /** A saved tree names this, and may be opened from another folder. */
    static String origin(Path script) {
        return script.toAbsolutePath().normalize().toString();
    }
}
