package org.asra.app.repl;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.asra.app.io.Streams;
import org.asra.engine.Engine;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** The REPL, on a terminal or over piped input. Groovy starts only at the first line that needs it. */
public final class Repl {
    private final Engine engine;
    private final Streams streams;

    public Repl(Engine engine, Streams streams) {
        this.engine = engine;
        this.streams = streams;
    }

    /** Runs until the input ends, and returns 0. Piped input throws its first error, whose message has the line. */
    public int run() {
        if (!isInteractive()) {
            BufferedReader lines = new BufferedReader(new InputStreamReader(streams.in(), StandardCharsets.UTF_8));
            new Interpreter(engine, Screen.plain(streams.out(), streams.err()), streams.terminal())
                    .runLines(lines.lines().iterator(), "standard input");
            return 0;
        }
        // Asking the terminal how it draws emoji would keep the prompt waiting for the answer.
        try (Terminal terminal =
                TerminalBuilder.builder().dumb(true).graphemeCluster(false).build()) {
            new Console(engine, terminal, streams.environment()).run();
            return 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @SuppressWarnings("SystemConsoleNull") // it is null on Java 17, which has no isTerminal
    private boolean isInteractive() {
        java.io.Console console = System.console();
        if (console == null || !streams.in().equals(System.in)) {
            return false;
        }
        try {
            // Java 22 to 24 give a console even to a pipe.
            return Boolean.TRUE.equals(
                    java.io.Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException before22) {
            return true;
        }
    }
}
