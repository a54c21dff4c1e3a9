package org.asra.app.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.asra.InvalidInputException;

/** Writes a file whole or not at all: a draft beside it takes its place only once it is complete. */
public final class AtomicFile {
    private AtomicFile() {}

    /** What goes into a file. */
    @FunctionalInterface
    public interface Content {
        /** Writes everything to the stream, and leaves it open. */
        void writeTo(OutputStream out) throws IOException;
    }

    /** Refuses a path that cannot be written, so that a caller can find out before doing the work. */
    public static void checkWritable(Path path) {
        Path folder = path.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(path)) {
            throw new InvalidInputException("cannot write " + path + ": it is a folder");
        }
        if (!Files.isDirectory(folder)) {
            throw new InvalidInputException("cannot write " + path + ": there is no folder " + folder);
        }
        if (!Files.isWritable(Files.exists(path) ? path : folder)) {
            throw new InvalidInputException("cannot write " + path + ": permission denied");
        }
    }

    /** Writes the file. If the content throws, whatever was there before is left as it was. */
    public static void write(Path path, Content content) {
        checkWritable(path);
        try {
            if (!Files.exists(path)) {
                replace(path, content);
            } else if (Files.isRegularFile(path) && !path.startsWith("/dev/stdout") && !path.startsWith("/dev/fd")) {
                replace(path.toRealPath(), content); // a symbolic link stays one
            } else {
                fill(path, content, StandardOpenOption.APPEND); // a pipe, device or open stream must not be replaced
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + path + ": " + Source.reason(e), e);
        }
    }

    private static void replace(Path path, Content content) throws IOException {
        Path draft = path.resolveSibling(
                ".asra-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        draft.toFile().deleteOnExit(); // Ctrl-C runs no finally block
        try {
            fill(draft, content, StandardOpenOption.CREATE_NEW);
            if (Files.exists(path) && Files.getFileAttributeView(path, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(path));
            }
            Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void fill(Path path, Content content, StandardOpenOption how) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(path, how))) {
            content.writeTo(out);
        }
    }
}
