package org.asra.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.asra.InvalidInputException;
import org.asra.app.io.AtomicFile;
import org.asra.app.io.Text;
import org.asra.app.operations.Format;
import picocli.CommandLine.Model.CommandSpec;

/** Where a command's results go. Every file is checked before the work starts, so that no work and no input is lost. */
final class Outputs {
    static final String OUTPUT = "--output";
    static final String FORMAT = "--format";
    static final String PLOT = "--plot";
    static final String MODEL = "--model";

    private final Invocation invocation;
    private final Optional<Path> file;

    Outputs(Invocation invocation) {
        this.invocation = invocation;
        file = invocation.text(OUTPUT).filter(name -> !name.equals("-")).map(Path::of);
        List<Path> taken = new ArrayList<>(invocation.inputs());
        file.ifPresent(path -> claim(OUTPUT, path, taken));
        invocation.path(PLOT).ifPresent(path -> claim(PLOT, path, taken));
        invocation.path(MODEL).ifPresent(path -> claim(MODEL, path, taken));
    }

    static void declare(CommandSpec spec) {
        Flags.add(spec, OUTPUT, "FILE", "Write here, whole or not at all, and not to standard output.");
    }

    static void declareFormat(CommandSpec spec) {
        Flags.add(spec, FORMAT, "csv|json", "Default: json if the output's name ends in .json, else csv.");
    }

    /** Returns the format that was named, else the one that the file's name implies, else the given one. */
    Format format(Format otherwise) {
        Optional<Format> byName = file.map(Format::of);
        return invocation
                .text(FORMAT)
                .map(name -> switch (name.toLowerCase(Locale.ROOT)) {
                    case "csv" -> Format.CSV;
                    case "json" -> Format.JSON;
                    default ->
                        throw new InvalidInputException(FORMAT + " must be csv or json, not " + Text.quote(name));
                })
                .or(() -> byName)
                .orElse(otherwise);
    }

    /** Writes the command's data to its file, or to standard output. */
    void write(AtomicFile.Content content) {
        if (file.isPresent()) {
            AtomicFile.write(file.get(), content);
            return;
        }
        PrintStream out = invocation.streams().out();
        try {
            if (invocation.streams().terminalOut()) {
                ByteArrayOutputStream all = new ByteArrayOutputStream();
                content.writeTo(all);
                out.print(Text.printable(all.toString(UTF_8)));
            } else {
                content.writeTo(out);
            }
            if (out.checkError()) {
                throw new IOException("it is closed or full");
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write to standard output: " + e.getMessage(), e);
        }
    }

    private static void claim(String flag, Path path, List<Path> taken) {
        AtomicFile.checkWritable(path);
        for (Path other : taken) {
            if (isSameFile(path, other)) {
                throw new InvalidInputException(flag + " " + path + " would overwrite " + other
                        + ", which this command also uses. Choose another name");
            }
        }
        taken.add(path);
    }

    private static boolean isSameFile(Path one, Path other) {
        try {
            return (Files.exists(one) && Files.exists(other))
                    ? (Files.isRegularFile(one) && Files.isSameFile(one, other))
                    : one.toAbsolutePath()
                            .normalize()
                            .equals(other.toAbsolutePath().normalize());
        } catch (IOException e) {
            throw new UncheckedIOException("cannot tell whether " + one + " is " + other, e);
        }
    }
}
