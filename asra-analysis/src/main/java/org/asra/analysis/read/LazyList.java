package org.asra.analysis.read;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntFunction;

/** Texts that are made when asked for, so that a million ids cost nothing until a message names one. */
final class LazyList extends AbstractList<String> implements RandomAccess {
    private final int size;
    private final IntFunction<String> text;

    LazyList(int size, IntFunction<String> text) {
        this.size = size;
        this.text = text;
    }

    @Override
    public String get(int index) {
        return text.apply(Objects.checkIndex(index, size));
    }

    @Override
    public int size() {
        return size;
    }
}
