package org.asra.app.repl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Map;
import org.asra.app.cli.Cli;
import org.asra.app.io.Streams;

/** The outcome of running the command in this process, with some text as its standard input. */
public record Piped(int exit, String out, String err) {
    static final String PAPER = """
            node 1 y=4
            node 2 y=2
            node 3 y=2
            node 4 y=8
            node 5 y=0 loss=quartic
            edge 1 2 lambda=inf mu=0
            edge 1 3 order=antitonic
            edge 3 4 lambda=0 mu=4
            edge 3 5 order=total-variation(lambda=3)
            """;

    public static Piped run(String input, String... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Streams streams = new Streams(
                new ByteArrayInputStream(input.getBytes(UTF_8)),
                new PrintStream(out, true, UTF_8),
                new PrintStream(err, true, UTF_8),
                Map.of(),
                false);
        int exit = Cli.run(streams, args);
        return new Piped(
                exit,
                out.toString(UTF_8).replace("\r\n", "\n"),
                err.toString(UTF_8).replace("\r\n", "\n"));
    }

    /** Returns standard output, once it is known that the run succeeded. */
    public String success() {
        assertThat(exit).as(err).isZero();
        return out;
    }
}
