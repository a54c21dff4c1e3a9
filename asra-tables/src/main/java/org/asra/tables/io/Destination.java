package org.asra.tables.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import org.asra.InvalidInputException;

/**
 * Where a name leads when it is written to.
 *
 * @param path the end of its symbolic links, which need not exist; or the open descriptor that they lead to
 */
public record Destination(Path path) {
    /** As many as Linux follows. */
    private static final int MOST_LINKS = 40;

    /** Follows a name's links, and refuses it if it cannot be written. */
    public static Destination of(Path name) {
        try {
            Destination destination = follow(name);
            destination.checkWritable();
            return destination;
        } catch (IOException e) {
            throw new InvalidInputException("cannot write " + name + ": " + Source.reason(e));
        }
    }

    /** Returns whether this is the process's standard output, under any name. */
    public boolean isStandardOutput() {
        return isOwnDescriptor("1");
    }

    /** Returns whether this is the process's standard error, under any name. */
    public boolean isStandardError() {
        return isOwnDescriptor("2");
    }

    /** Returns whether this is a file, or nothing yet. A pipe, a device or an open descriptor must stay what it is. */
    public boolean isReplaceable() {
        return !isDescriptor() && (Files.isRegularFile(path) || !Files.exists(path));
    }

    boolean isTerminal() {
        try {
            return path.toRealPath().toString().matches("/dev/(tty.*|pts/.*|console)");
        } catch (IOException nameless) { // as a pipe is
            return false;
        }
    }

    private static Destination follow(Path name) throws IOException {
        Path path = name.toAbsolutePath();
        for (int links = 0; links <= MOST_LINKS; links++) {
            Path folder = path.getParent();
            if (folder == null || Files.isDirectory(path)) {
                throw new IOException("it is a folder");
            }
            if (!Files.isDirectory(folder)) {
                throw new IOException("there is no folder " + folder);
            }
            Destination next = new Destination(folder.toRealPath().resolve(path.getFileName()));
            if (next.isDescriptor() || !Files.isSymbolicLink(next.path)) {
                return next;
            }
            path = next.path.resolveSibling(Files.readSymbolicLink(next.path));
        }
        throw new IOException("its links form a loop");
    }

    private void checkWritable() throws IOException {
        if (isDescriptor()) {
            // Linux would open the file behind it afresh, and a number that the shell left free is one of Java's files.
            if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)
                    || !Files.getPosixFilePermissions(path, LinkOption.NOFOLLOW_LINKS)
                            .contains(PosixFilePermission.OWNER_WRITE)) {
                throw new IOException("it is not open for writing");
            }
        } else if ((Files.exists(path) && !Files.isWritable(path))
                || (isReplaceable() && !Files.isWritable(path.resolveSibling(".")))) {
            throw new IOException("permission denied");
        }
    }

    private boolean isDescriptor() {
        return path.toString().matches("/(dev|proc/\\d+(/task/\\d+)?)/fd/[^/]+");
    }

    private boolean isOwnDescriptor(String number) {
        return isDescriptor()
                && path.endsWith(number)
                && (path.startsWith("/dev")
                        || path.startsWith("/proc/" + ProcessHandle.current().pid()));
    }
}
