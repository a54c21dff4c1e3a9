package org.asra;

import java.util.AbstractList;
import java.util.Objects;

/** The names of nodes that were given no ids. */
final class NodeNumbers extends AbstractList<String> {
    private final int size;

    NodeNumbers(int size) {
        this.size = size;
    }

    @Override
    public String get(int node) {
        return Integer.toString(Objects.checkIndex(node, size));
    }

    @Override
    public int size() {
        return size;
    }
}
