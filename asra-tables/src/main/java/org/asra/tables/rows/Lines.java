package org.asra.tables.rows;

import java.io.IOException;
import java.io.Reader;
import org.asra.InvalidInputException;
import org.asra.tables.io.SizeLimits;
import org.jspecify.annotations.Nullable;

/** Reads lines with any line end, and refuses an endless one before it fills the heap. */
public final class Lines {
    private final String name;
    private final Reader reader;
    private final char[] buffer = new char[1 << 13];
    private final StringBuilder line = new StringBuilder();
    private int at;
    private int end;
    private int number;
    private boolean afterReturn;

    public Lines(String name, Reader reader) {
        this.name = name;
        this.reader = reader;
    }

    /** Returns the number, from 1, of the line that was read last. */
    public int number() {
        return number;
    }

    /** Returns the next line, or null at the end. */
    @Nullable
    public String next() throws IOException {
        line.setLength(0);
        number++;
        while (at < end || fill()) {
            char c = buffer[at++];
            boolean restOfLineEnd = afterReturn && c == '\n';
            afterReturn = c == '\r';
            if (c != '\n' && c != '\r') {
                line.append(c);
            } else if (!restOfLineEnd) {
                return line.toString();
            }
        }
        return line.isEmpty() ? null : line.toString();
    }

    private boolean fill() throws IOException {
        if (line.length() > SizeLimits.CELL_LENGTH) {
            throw new InvalidInputException(name + ", line " + number + ": longer than the limit of "
                    + SizeLimits.CELL_LENGTH + " characters. Check that this is the right file");
        }
        at = 0;
        end = reader.read(buffer);
        return end > 0;
    }
}
