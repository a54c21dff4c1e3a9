package org.asra.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.asra.app.io.Streams;

/** The outcome of one command, run in this process. */
record Run(int code, String out, String err) {
    static Run of(Object... args) {
        return with(new byte[0], Map.of(), false, args);
    }

    /** Solves a table that is given on standard input. */
    static Run solve(String table, Object... options) {
        return solve(table.getBytes(UTF_8), options);
    }

    static Run solve(byte[] table, Object... options) {
        return with(
                table,
                Map.of(),
                false,
                Stream.concat(Stream.of("solve", "-"), Stream.of(options)).toArray());
    }

    static Run with(byte[] in, Map<String, String> environment, boolean terminal, Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Streams streams = new Streams(
                new ByteArrayInputStream(in),
                new PrintStream(out, true, UTF_8),
                new PrintStream(err, true, UTF_8),
                environment,
                terminal,
                terminal);
        int code = Cli.run(streams, Stream.of(args).map(String::valueOf).toArray(String[]::new));
        return new Run(code, out.toString(UTF_8), err.toString(UTF_8));
    }

    Run succeeds() {
        assertThat(code).as(err).isZero();
        return this;
    }

    /** Asserts the exit code, that the message has these words, and that no data and no stack trace came out. */
    void fails(int expected, String... words) {
        assertThat(code).as(err).isEqualTo(expected);
        assertThat(err).contains(words).doesNotContain("\tat ");
        assertThat(out).isEmpty();
    }

    List<String> column(String name) {
        return CsvReader.builder().ofNamedCsvRecord(succeeds().out).stream()
                .map(row -> row.getField(name))
                .toList();
    }

    double[] numbers(String name) {
        return column(name).stream()
                .mapToDouble(cell -> Double.parseDouble(cell.replace("inf", "Infinity")))
                .toArray();
    }

    double[] fit() {
        return numbers("fit");
    }
}
