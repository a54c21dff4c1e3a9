package org.asra;

import org.jspecify.annotations.Nullable;

/** A stable least-significant-digit radix sort of doubles. O(n). */
final class RadixSort {
    private static final int BITS = 11;
    private static final int BUCKETS = 1 << BITS;
    /** Below this size, clearing the buckets costs more than an insertion sort. */
    private static final int SHORT = 128;

    private RadixSort() {}

    /** Returns the indices by ascending value, ties in index order, or null if they are in that order already. */
    static int @Nullable [] order(Values values) {
        int size = values.size();
        int sorted = 1;
        while (sorted < size && values.get(sorted - 1) <= values.get(sorted)) {
            sorted++;
        }
        if (sorted >= size) {
            return null;
        }
        return size <= SHORT ? byInsertion(values) : byDigits(values);
    }

    private static int[] byInsertion(Values values) {
        int[] order = new int[values.size()];
        for (int index = 0; index < order.length; index++) {
            int at = index;
            for (; at > 0 && values.get(order[at - 1]) > values.get(index); at--) {
                order[at] = order[at - 1];
            }
            order[at] = index;
        }
        return order;
    }

    private static int[] byDigits(Values values) {
        int size = values.size();
        long[] keys = new long[size];
        int[] order = new int[size];
        long varying = 0;
        for (int index = 0; index < size; index++) {
            long bits = Double.doubleToRawLongBits(values.get(index) + 0.0); // adding zero turns -0.0 into 0.0
            keys[index] = bits ^ ((bits >> 63) | Long.MIN_VALUE);
            order[index] = index;
            varying |= keys[index] ^ keys[0];
        }
        long[] spareKeys = new long[size];
        int[] spareOrder = new int[size];
        for (int shift = Long.numberOfTrailingZeros(varying); shift < Long.SIZE; shift += BITS) {
            if (digit(varying, shift) == 0) {
                continue;
            }
            int[] next = bucketStarts(keys, shift);
            for (int index = 0; index < size; index++) {
                int at = next[digit(keys[index], shift)]++;
                spareKeys[at] = keys[index];
                spareOrder[at] = order[index];
            }
            long[] oldKeys = keys;
            keys = spareKeys;
            spareKeys = oldKeys;
            int[] oldOrder = order;
            order = spareOrder;
            spareOrder = oldOrder;
        }
        return order;
    }

    private static int[] bucketStarts(long[] keys, int shift) {
        int[] starts = new int[BUCKETS + 1];
        for (long key : keys) {
            starts[digit(key, shift) + 1]++;
        }
        for (int bucket = 1; bucket < BUCKETS; bucket++) {
            starts[bucket] += starts[bucket - 1];
        }
        return starts;
    }

    private static int digit(long key, int shift) {
        return (int) (key >>> shift) & (BUCKETS - 1);
    }
}
