package org.asra.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

/** A run of a table's rows. Its cells lie end to end in one array of UTF-8, row by row, at 4 bytes of overhead each. */
public final class Page {
    public static final int SHIFT = 12;
    public static final int ROWS = 1 << SHIFT;

    public final byte[] bytes;
    private final int[] bounds;
    private final int width;
    private final int[] lines;

    /** Takes ownership of the arrays. Cell k lies between bounds k and k + 1. */
    Page(byte[] bytes, int[] bounds, int width, int[] lines) {
        this.bytes = bytes;
        this.bounds = bounds;
        this.width = width;
        this.lines = lines;
    }

    // Each method takes a row's number in the whole table.

    public int start(int row, int column) {
        return bounds[(row & (ROWS - 1)) * width + column];
    }

    public int end(int row, int column) {
        return start(row, column + 1);
    }

    String cell(int row, int column) {
        int start = start(row, column);
        return new String(bytes, start, end(row, column) - start, UTF_8);
    }

    /** Rows on successive lines, as most are, store only the first line's number. */
    int line(int row) {
        return lines.length == 1 ? lines[0] + (row & (ROWS - 1)) : lines[row & (ROWS - 1)];
    }
}
