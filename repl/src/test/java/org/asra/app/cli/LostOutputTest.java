package org.asra.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.asra.app.io.Streams;
import org.asra.tables.io.StandardStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every command, with a standard output that takes nothing. The timeout only keeps a fault from hanging the build. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class LostOutputTest {
    private static final String TABLE = "x,y\n1,2\n2,1\n3,5\n4,4\n5,7\n6,9\n";
    private static final String ENDLESS = "while (true) { try { println 'more' } catch (e) {} }";

    @TempDir
    static Path folder;

    /** A command's words, in which @ is the folder, and its standard input. */
    record Call(String words, String input) {}

    @BeforeAll
    static void writeFiles() throws IOException {
        Files.writeString(folder.resolve("once.groovy"), "print 1");
        Files.writeString(folder.resolve("endless.groovy"), ENDLESS);
        Run.solve(TABLE, "--model", folder.resolve("model.json")).succeeds();
    }

    static Stream<Call> calls() {
        return Stream.of(
                new Call("--help", ""),
                new Call("--version", ""),
                new Call("solve --help", ""),
                new Call("plugins", ""),
                new Call("solve -", TABLE),
                new Call("solve - --format json --output /dev/stdout", TABLE),
                new Call("path -", TABLE),
                new Call("predict @/model.json -", "x\n1\n"),
                new Call("run @/once.groovy", ""),
                new Call("run @/endless.groovy", ""),
                new Call("", ENDLESS),
                new Call("", "help\nwhile (true) {}"));
    }

    @ParameterizedTest
    @MethodSource("calls")
    void aFullDiskIsAnError(Call call) {
        OutputStream full = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException("no room for the pipe");
            }
        };
        Run run = run(call, full);
        assertThat(run.code()).isOne();
        assertThat(run.err()).contains("asra: cannot write to standard output: no room for the pipe");
    }

    @ParameterizedTest
    @MethodSource("calls")
    void aClosedPipeIsAQuietEnd(Call call) throws IOException {
        Run run = runIntoClosedPipe(call);
        boolean runsCode = call.words().isEmpty() || call.words().startsWith("run");
        assertThat(run.code()).isEqualTo(runsCode ? 141 : 0);
        assertThat(run.err()).doesNotContain("asra:");
    }

    @Test
    void aClosedPipeHidesNoOtherError() throws IOException {
        runIntoClosedPipe(new Call("", "remove 9\nhelp")).fails(2, "line 1");
    }

    @Test
    void standardOutputByNameLosesItsControlCodesOnATerminal() {
        byte[] table = "id,y\na\033[2Jb,1\n".getBytes(UTF_8);
        for (String name : new String[] {"/dev/stdout", "/dev/fd/1", "/dev/../dev/stdout"}) {
            assertThat(Run.with(table, Map.of(), true, "solve", "-", "--output", name)
                            .out())
                    .contains("a[2Jb");
        }
    }

    @Test
    void twoResultsDoNotMeetThroughADanglingLink() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link.json"), Path.of("both.json"));
        Run.solve(TABLE, "--output", link, "--model", folder.resolve("both.json"))
                .fails(2, "would overwrite");
    }

    private static Run runIntoClosedPipe(Call call) throws IOException {
        Pipe pipe = Pipe.open();
        pipe.source().close();
        try (OutputStream closed = Channels.newOutputStream(pipe.sink())) {
            return run(call, closed);
        }
    }

    private static Run run(Call call, OutputStream out) {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Streams streams = new Streams(
                new ByteArrayInputStream(call.input().getBytes(UTF_8)),
                new StandardStream(out),
                new PrintStream(err, true, UTF_8),
                Map.of(),
                false);
        String[] args = Stream.of(call.words().split(" ", -1))
                .filter(word -> !word.isEmpty())
                .map(word -> word.replace("@", folder.toString()))
                .toArray(String[]::new);
        return new Run(Cli.run(streams, args), "", err.toString(UTF_8));
    }
}
