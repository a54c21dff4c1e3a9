package org.asra.engine.internal.solver.cut;

import java.util.Arrays;

/** A set of small integers as a 64-way tree of bits. Each step is O(log n / log 64), where a BitSet may scan it all. */
final class BitTree {
    private static final int BITS = 6;

    private final int size;

    /** From the leaves up. A bit is set if the word under it is not zero. */
    private final long[][] words;

    BitTree(int size) {
        this.size = size;
        words = new long[(Integer.SIZE - Integer.numberOfLeadingZeros(size)) / BITS + 1][];
        Arrays.setAll(words, level -> new long[(int) ((long) size >> (BITS * (level + 1))) + 2]);
    }

    void add(int member) {
        for (int level = 0, bit = member; level < words.length; level++, bit >>= BITS) {
            words[level][bit >> BITS] |= 1L << bit;
        }
    }

    void remove(int member) {
        for (int level = 0, bit = member; level < words.length; level++, bit >>= BITS) {
            words[level][bit >> BITS] &= ~(1L << bit);
            if (words[level][bit >> BITS] != 0) {
                return;
            }
        }
    }

    /** Returns the least member from one on, or the size if there is none. */
    int next(int from) {
        for (int level = 0, bit = from; level < words.length; level++, bit = (bit >> BITS) + 1) {
            long rest = words[level][bit >> BITS] >>> bit;
            if (rest != 0) {
                int found = bit + Long.numberOfTrailingZeros(rest);
                for (int below = level - 1; below >= 0; below--) {
                    found = (found << BITS) + Long.numberOfTrailingZeros(words[below][found]);
                }
                return found;
            }
        }
        return size;
    }
}
