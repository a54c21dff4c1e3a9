package org.asra;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
        Map<Loss, Integer> numbers = new LinkedHashMap<>();
        int[] index = new int[size];
        Arrays.setAll(index, node -> numbers.computeIfAbsent(lossOfNode.apply(node), loss -> numbers.size()));
        return new NodeLosses(List.copyOf(numbers.keySet()), numbers.size() > 1 ? index : null);
    }

    List<Loss> distinct() {
        return distinct;
    }

    int index(int node) {
        return index != null ? index[node] : 0;
    }
}
