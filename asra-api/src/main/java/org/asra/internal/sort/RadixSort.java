package org.asra.internal.sort;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A stable sort of doubles. A radix sort orders them by the leading 32 bits of their place within their range, which
 * seldom leaves ties, and a comparison sort settles those. O(n) as a rule, and O(n log n) at worst.
 */
public final class RadixSort {
    private static final int BITS = 11;
    private static final int BUCKETS = 1 << BITS;
    /** Below this size, clearing the buckets costs more than comparing. */
    private static final int SHORT = 1 << 10;

    private RadixSort() {}

    /** Returns the indices by ascending value, ties in index order, or null if they are in that order already. */
    public static int @Nullable [] order(double[] values) {
        int size = values.length;
        int sorted = 1;
        while (sorted < size && values[sorted - 1] <= values[sorted]) {
            sorted++;
        }
        if (sorted >= size) {
            return null;
        }
        long least = Long.MAX_VALUE;
        long greatest = Long.MIN_VALUE;
        for (double value : values) {
            least = Math.min(least, key(value));
            greatest = Math.max(greatest, key(value));
        }
        int shift = Math.max(0, Integer.SIZE - Long.numberOfLeadingZeros(greatest - least));
        long[] entries = new long[size];
        for (int index = 0; index < size; index++) {
            entries[index] = entry((key(values[index]) - least) >>> shift, index);
        }
        if (size < SHORT) {
            Arrays.sort(entries);
        } else {
            entries = byDigits(entries);
        }
        int[] order = new int[size];
        for (int start = 0, end = 1; start < size; start = end++) {
            while (end < size && (entries[end] ^ entries[start]) >>> Integer.SIZE == 0) {
                end++;
            }
            if (end - start > 1) {
                settleTies(values, least, shift, entries, start, end);
            }
            for (int at = start; at < end; at++) {
                order[at] = (int) entries[at];
            }
        }
        return order;
    }

    /** Sorts entries whose leading bits agree by the bits that were shifted out. */
    private static void settleTies(double[] values, long least, int shift, long[] entries, int start, int end) {
        for (int at = start; at < end; at++) {
            int index = (int) entries[at];
            entries[at] = entry((key(values[index]) - least) & ((1L << shift) - 1), index);
        }
        Arrays.sort(entries, start, end);
    }

    private static long[] byDigits(long[] entries) {
        long[] from = entries;
        long[] to = new long[entries.length];
        for (int shift = Integer.SIZE; shift < Long.SIZE; shift += BITS) {
            distribute(from, to, shift);
            long[] emptied = from;
            from = to;
            to = emptied;
        }
        return from;
    }

    private static void distribute(long[] from, long[] to, int shift) {
        int[] next = new int[BUCKETS + 1];
        for (long entry : from) {
            next[digit(entry, shift) + 1]++;
        }
        for (int bucket = 1; bucket < BUCKETS; bucket++) {
            next[bucket] += next[bucket - 1];
        }
        for (long entry : from) {
            to[next[digit(entry, shift)]++] = entry;
        }
    }

    /** Returns a number that rises with the value. Adding zero turns -0.0 into 0.0. */
    private static long key(double value) {
        long bits = Double.doubleToRawLongBits(value + 0.0);
        return bits ^ ((bits >> 63) >>> 1);
    }

    /** Puts 32 bits above an index, so that entries compare as signed numbers by the bits and then by the index. */
    private static long entry(long bits, int index) {
        return (bits << Integer.SIZE | index) ^ Long.MIN_VALUE;
    }

    private static int digit(long entry, int shift) {
        return (int) ((entry ^ Long.MIN_VALUE) >>> shift) & (BUCKETS - 1);
    }
}
