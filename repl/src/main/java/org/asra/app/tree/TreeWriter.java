package org.asra.app.tree;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.asra.analysis.dataset.Axis;
import org.asra.tables.json.Json;
import org.asra.tables.numbers.Decimals;

/** Writes a saved tree as docs/saved-trees.md describes it, with a line for each node and edge. */
final class TreeWriter {
    static final String FORMAT = "asra-tree";
    static final int VERSION = 2;

    private final JsonGenerator json;

    private TreeWriter(JsonGenerator json) {
        this.json = json;
    }

    static void write(Tree tree, KnownPlugins plugins, OutputStream out) throws IOException {
        try (JsonGenerator json = Json.writer(out)) {
            new TreeWriter(json).write(tree.graph(), tree.settings(), plugins);
        }
    }

    private void write(SlotGraph graph, Settings settings, KnownPlugins plugins) throws IOException {
        json.writeStartObject();
        text("format", FORMAT);
        boolean several = settings.axes().hasSeveralX();
        List<String> levels = several ? List.of() : settings.axes().levels();
        List<String> columns = columnsInUse(graph, settings, plugins);
        boolean isNew = !columns.isEmpty()
                || graph.nodes().anyMatch(slot -> !graph.node(slot).row().own().isEmpty())
                || !levels.isEmpty()
                || settings.axes().hasSeveralX()
                || new RootedForest(graph).otherEdges().findAny().isPresent()
                || graph.nodes()
                        .anyMatch(slot -> Double.isInfinite(graph.node(slot).x()));
        json.writeNumberField("version", isNew ? 2 : 1); // older releases read all that they can
        json.writeObjectFieldStart("defaults");
        for (Map.Entry<String, String> entry : settings.defaults().entrySet()) {
            text(entry.getKey(), entry.getValue());
        }
        json.writeEndObject();
        json.writeObjectFieldStart("axes");
        text("x", several ? "" : settings.axes().x());
        text("y", settings.axes().y());
        flag("dates", !several && settings.axes().dates());
        flag("chain", settings.byX());
        json.writeEndObject();
        levels(levels);
        if (several) {
            json.writeArrayFieldStart("predictors");
            for (Axis axis : settings.axes().predictors()) {
                json.writeStartObject();
                text("name", axis.name());
                flag("falling", axis.falling());
                flag("dates", axis.dates());
                levels(axis.levels());
                json.writeEndObject();
            }
            json.writeEndArray();
        }
        json.writeArrayFieldStart("needs");
        for (RequiredPlugins.Need need : RequiredPlugins.of(graph, settings, plugins)) {
            json.writeStartObject();
            text("kind", need.kind());
            text("name", need.name());
            flag("script", need.script());
            text("origin", need.origin());
            text("definition", need.definition());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeArrayFieldStart("nodes");
        for (int slot : graph.nodes().toArray()) {
            write(graph.node(slot), columns);
        }
        json.writeEndArray();
        json.writeArrayFieldStart("edges");
        for (int slot : graph.edges().toArray()) {
            write(graph.id(graph.from(slot)), graph.id(graph.to(slot)), graph.edge(slot));
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    /** Returns the columns that a loss names, and any that a script gave the tree. */
    private static List<String> columnsInUse(SlotGraph graph, Settings settings, KnownPlugins plugins) {
        Stream<String> named = Stream.concat(
                        Stream.of(settings.loss()),
                        graph.nodes().mapToObj(slot -> graph.node(slot).loss()))
                .filter(spec -> !spec.isEmpty())
                .distinct()
                .flatMap(spec -> RowChecks.columnsOf(plugins, spec).stream());
        Stream<String> given = graph.loaded != null
                ? Stream.empty()
                : graph.rows().stream().map(Row::table).distinct().flatMap(table -> table.names().stream());
        return Stream.concat(named, given).distinct().toList();
    }

    private void write(Node node, List<String> columns) throws IOException {
        json.writeStartObject();
        text("id", node.id());
        text("label", node.label().equals(node.id()) ? "" : node.label());
        text("group", node.group());
        number("x", node.x());
        if (!node.point().isEmpty()) {
            json.writeArrayFieldStart("x");
            for (double x : node.point()) {
                number(x);
            }
            json.writeEndArray();
        }
        number("y", node.y());
        number("weight", node.weight());
        number("lower", node.lower());
        number("upper", node.upper());
        text("loss", node.loss());
        Map<String, Double> cells = node.row().saved(columns);
        if (!cells.isEmpty()) {
            json.writeObjectFieldStart("columns");
            for (Map.Entry<String, Double> cell : cells.entrySet()) {
                number(cell.getKey(), cell.getValue());
            }
            json.writeEndObject();
        }
        flag("undeclared", !node.declared());
        json.writeEndObject();
    }

    private void write(String from, String to, Edge edge) throws IOException {
        json.writeStartObject();
        text("from", from);
        text("to", to);
        number("lambda", edge.lambda());
        number("mu", edge.mu());
        text("order", edge.order());
        number("length", edge.length());
        flag("tied", edge.tied());
        json.writeEndObject();
    }

    private void levels(List<String> levels) throws IOException {
        if (!levels.isEmpty()) {
            json.writeFieldName("levels");
            json.writeArray(levels.toArray(String[]::new), 0, levels.size());
        }
    }

    private void text(String key, String value) throws IOException {
        if (!value.isEmpty()) {
            json.writeStringField(key, value);
        }
    }

    private void flag(String key, boolean value) throws IOException {
        if (value) {
            json.writeBooleanField(key, true);
        }
    }

    private void number(String key, double value) throws IOException {
        if (!Double.isNaN(value)) {
            json.writeFieldName(key);
            number(value);
        }
    }

    private void number(double value) throws IOException {
        if (Double.isInfinite(value)) {
            json.writeString(Decimals.text(value));
        } else {
            json.writeNumber(value); // unlike printed results, this keeps the sign of a zero
        }
    }
}
