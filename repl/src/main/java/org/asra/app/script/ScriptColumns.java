package org.asra.app.script;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.asra.InvalidInputException;
import org.asra.Values;
import org.asra.analysis.dataset.Axes;
import org.asra.analysis.dataset.Chain;
import org.asra.analysis.dataset.Columns;
import org.asra.analysis.dataset.Dataset;
import org.asra.analysis.dataset.Nodes;
import org.asra.app.tree.Workbench;
import org.asra.tables.io.Text;
import org.jspecify.annotations.Nullable;

/** The arguments of {@code chain}: columns of the node table, each a list or one value for all nodes. */
final class ScriptColumns {
    private static final List<String> KEYS =
            List.of("y", "x", "id", "weight", "loss", "lower", "upper", "lambda", "mu", "order", "columns");

    private final Map<?, ?> given;
    private final int size;

    private ScriptColumns(Map<?, ?> given, int size) {
        this.given = given;
        this.size = size;
    }

    static void load(Workbench bench, Map<?, ?> given, @Nullable Object y) {
        for (Object key : given.keySet()) {
            if (!KEYS.contains(key.toString())) {
                throw new InvalidInputException("for a chain, " + Text.unknown("key", key.toString(), KEYS));
            }
        }
        List<?> observations = Words.elements(y);
        if (observations == null || observations.isEmpty()) {
            throw new InvalidInputException("a chain needs a list of y, as in chain([3, 1, 2])");
        }
        ScriptColumns columns = new ScriptColumns(given, observations.size());
        Map<String, String> defaults = new HashMap<>();
        defaults.put("order", Words.text(given.get("order")));
        boolean oneLoss = Words.elements(given.get("loss")) == null;
        defaults.put("loss", oneLoss ? Words.text(given.get("loss")) : "");
        Nodes nodes = new Nodes(
                given.containsKey("id")
                        ? columns.texts("id")
                        : IntStream.rangeClosed(1, columns.size)
                                .mapToObj(Integer::toString)
                                .toList(),
                numbers("y", observations),
                columns.numbers("weight"),
                columns.numbers("lower"),
                columns.numbers("upper"),
                oneLoss ? Collections.nCopies(columns.size, "") : columns.texts("loss"));
        Chain chain = new Chain(
                given.containsKey("x") ? columns.numbers("x") : null, columns.numbers("lambda"), columns.numbers("mu"));
        bench.load(Dataset.of(nodes, chain, Axes.PLAIN, columns.named()), defaults);
    }

    /** Returns the columns that a loss may name. They are copied now, as the script may go on to change its lists. */
    private Columns named() {
        Map<String, Values> all = new LinkedHashMap<>();
        if (given.get("columns") instanceof Map<?, ?> named) {
            Map<String, @Nullable Object> byName = new LinkedHashMap<>();
            named.forEach((name, values) -> byName.put(name.toString(), values));
            byName.keySet().forEach(name -> all.put(name, new ScriptColumns(byName, size).numbers(name)));
        } else if (given.get("columns") != null) {
            throw new InvalidInputException("columns takes a map of lists, as in columns: [level: [0.1, 0.9]]");
        }
        return new Columns(List.copyOf(all.keySet()), name -> Objects.requireNonNull(all.get(name)));
    }

    private List<?> column(String key) {
        List<?> values = Words.elements(given.get(key));
        if (values != null && values.size() != size) {
            throw new InvalidInputException(key + " has " + values.size() + " values, but y has " + size);
        }
        return values != null ? values : Collections.nCopies(size, given.get(key));
    }

    private List<String> texts(String key) {
        return column(key).stream().map(Words::text).toList();
    }

    private Values numbers(String key) {
        return numbers(key, column(key));
    }

    private static Values numbers(String key, List<?> values) {
        return Values.generate(values.size(), row -> {
            Object value = values.get(row);
            if (value != null && !(value instanceof Number)) {
                throw new InvalidInputException(
                        key + " must hold numbers, but value " + (row + 1) + " is '" + value + "'");
            }
            return value == null ? Double.NaN : ((Number) value).doubleValue();
        });
    }
}
