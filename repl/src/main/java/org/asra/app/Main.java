package org.asra.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import org.asra.app.cli.Cli;
import org.asra.app.io.Streams;

/** Joins the command to the process. */
public final class Main {
    private Main() {}

    /** Runs the command, and exits with its code. */
    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        // No option is of a type for which picocli would have to load these.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time|nio)\\..*");
        System.setProperty("picocli.disable.closures", "true"); // or picocli would load Groovy, to look for them
        // Java cannot tell of each stream whether it is a terminal, so the launcher says which are.
        String terminals = System.getProperty("asra.terminals", "");
        Streams streams = new Streams(
                System.in,
                open(FileDescriptor.out),
                open(FileDescriptor.err),
                System.getenv(),
                terminals.contains("err"),
                terminals.contains("out"));
        System.exit(Cli.run(streams, args));
    }

    private static PrintStream open(FileDescriptor descriptor) {
        return new PrintStream(new BufferedOutputStream(new Output(descriptor)), true, UTF_8);
    }

    /** A reader that has seen enough and closed its pipe, as head does, is no error. A full disk still is. */
    private static final class Output extends FileOutputStream {
        Output(FileDescriptor descriptor) {
            super(descriptor);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            try {
                super.write(bytes, offset, length);
            } catch (IOException e) {
                if (!String.valueOf(e.getMessage()).contains("pipe")) {
                    throw e;
                }
            }
        }
    }
}
