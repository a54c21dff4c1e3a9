package org.asra.app.io;

import java.io.InputStream;
import java.io.PrintStream;
import java.util.Map;

/**
 * All that a command takes from its process, so that a test can run one with streams of its own.
 *
 * @param in standard input
 * @param out for data, in UTF-8
 * @param err for the summary, notes, progress and errors
 * @param environment the environment variables
 * @param terminal whether a person is watching {@code err}
 * @param terminalOut whether a person is watching {@code out}
 */
public record Streams(
        InputStream in,
        PrintStream out,
        PrintStream err,
        Map<String, String> environment,
        boolean terminal,
        boolean terminalOut) {
    /** Makes streams that both go to a terminal, or of which neither does. */
    public Streams(
            InputStream in, PrintStream out, PrintStream err, Map<String, String> environment, boolean terminal) {
        this(in, out, err, environment, terminal, terminal);
    }
}
