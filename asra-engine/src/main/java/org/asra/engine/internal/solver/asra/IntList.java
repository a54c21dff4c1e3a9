package org.asra.engine.internal.solver.asra;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A growable list of ints that is cleared and reused. */
final class IntList {
    private int[] values = new int[8];
    private int size;

    void add(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
        }
        values[size++] = value;
    }

    int get(int index) {
        return values[index];
    }

    int size() {
        return size;
    }

    IntStream stream() {
        return Arrays.stream(values, 0, size);
    }

    void clear() {
        size = 0;
    }
}
