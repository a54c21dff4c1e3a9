package org.asra.tables.io;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;

/** Tells a reader that has seen enough, as head has, from a failure such as a full disk. */
final class Pipes {
    private Pipes() {}

    /**
     * Returns whether a write failed because its pipe has no reader. Java gives no error number, only the system's
     * message in the user's language, so this breaks a pipe of its own to learn the words.
     */
    static boolean isClosed(IOException failure) {
        String message = String.valueOf(failure.getMessage());
        if (File.separatorChar == '\\') {
            return message.contains("pipe"); // on Windows, Java's own pipes are sockets, which fail in other words
        }
        try {
            Pipe pipe = Pipe.open();
            pipe.source().close();
            try (Pipe.SinkChannel sink = pipe.sink()) {
                sink.write(ByteBuffer.allocate(1));
            }
            return false;
        } catch (IOException broken) {
            return message.equals(broken.getMessage());
        }
    }
}
