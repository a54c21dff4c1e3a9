package org.asra.tables.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOError;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Standard output or error in UTF-8. Unlike a plain {@link PrintStream}, it knows why a write failed, and can stop the writer. */
public final class StandardStream extends PrintStream {
    private final Sink sink;

    /** Makes a stream that passes each write straight on, until one fails. */
    public StandardStream(OutputStream target) {
        this(new Sink(target));
    }

    private StandardStream(Sink sink) {
        super(sink, true, UTF_8);
        this.sink = sink;
    }

    /** Throws if anything written to a stream was lost, unless only because its reader had seen enough. */
    public static void check(PrintStream stream) throws IOException {
        Optional<IOException> failure = stream instanceof StandardStream standard
                ? Optional.ofNullable(standard.sink.failure)
                : stream.checkError() ? Optional.of(new IOException("it is closed or full")) : Optional.empty();
        if (failure.isPresent() && !Pipes.isClosed(failure.get())) {
            throw failure.get();
        }
    }

    /** Runs work that might print for ever, and returns false if a failed write ended it. {@link #check} then says why. */
    public boolean whileWritable(Runnable work) {
        sink.stopsWriter = true;
        try {
            work.run();
            return true;
        } catch (RuntimeException | IOError e) {
            if (sink.failure == null) {
                throw e;
            }
            return false;
        } finally {
            sink.stopsWriter = false;
        }
    }

    /** Stays open, since Groovy's {@code withWriter} closes whatever it is given. */
    @Override
    public void close() {}

    private static final class Sink extends OutputStream {
        private final OutputStream target;
        private volatile @Nullable IOException failure;
        private volatile boolean stopsWriter;

        Sink(OutputStream target) {
            this.target = target;
        }

        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            try {
                if (failure == null) {
                    target.write(bytes, offset, length);
                }
            } catch (IOException e) {
                failure = e;
            }
            if (failure != null && stopsWriter) {
                throw new IOError(failure); // an Error gets past both PrintStream and a script's catch (e)
            }
        }
    }
}
