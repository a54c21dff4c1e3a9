package org.asra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Each node's loss, as an index into the distinct losses; no index is stored when all nodes share one. */
final class NodeLosses {
    private final List<Loss> distinct;
    private final int @Nullable [] index;

    private NodeLosses(List<Loss> distinct, int @Nullable [] index) {
        this.distinct = distinct;
        this.index = index;
    }

    static NodeLosses shared(Loss loss) {
        return new NodeLosses(List.of(loss), null);
    }

    static NodeLosses of(int size, IntFunction<Loss> lossOfNode) {
        Numbering numbers = new Numbering();
        int[] index = new int[size];
        Arrays.setAll(index, node -> numbers.of(lossOfNode.apply(node)));
        return new NodeLosses(List.copyOf(numbers.losses), numbers.losses.size() > 1 ? index : null);
    }

    List<Loss> distinct() {
        return distinct;
    }

    int index(int node) {
        return index != null ? index[node] : 0;
    }

    /** A hash table with its chains in arrays. Where each row has its own loss, a map's entries would cost as much as a solve. */
    private static final class Numbering {
        private final List<Loss> losses = new ArrayList<>();

        // Both hold a number plus one, and 0 at the end of a chain. There are as many buckets as there is room for
        // losses.
        private int[] first = new int[1];
        private int[] next = new int[1];

        /** Returns the number of an equal loss, or else the next number. */
        int of(Loss loss) {
            for (int at = first[bucket(loss)]; at > 0; at = next[at - 1]) {
                if (Objects.equals(loss, losses.get(at - 1))) {
                    return at - 1;
                }
            }
            int number = losses.size();
            if (number == next.length) {
                first = new int[2 * number];
                next = new int[2 * number];
                for (int earlier = 0; earlier < number; earlier++) {
                    link(earlier);
                }
            }
            losses.add(loss);
            link(number);
            return number;
        }

        private void link(int number) {
            int bucket = bucket(losses.get(number));
            next[number] = first[bucket];
            first[bucket] = number + 1;
        }

        /** Folds in the high bits, in which alone the hashes of round parameters differ. */
        private int bucket(Loss loss) {
            int hash = loss.hashCode();
            return (hash ^ (hash >>> 10) ^ (hash >>> 20)) & (first.length - 1);
        }
    }
}
