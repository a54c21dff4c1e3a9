package org.asra.analysis.export;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.asra.Graph;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.Stage;
import org.asra.analysis.dataset.Dataset;
import org.asra.analysis.dataset.Group;
import org.asra.analysis.fit.Fit;
import org.asra.tables.json.Json;

/** Writes a fit as JSON, as docs/command.md describes it. */
final class FitJson {
    private final Fit fit;
    private final Dataset dataset;
    private final List<Solution> solutions;
    private final boolean grouped;
    private final JsonGenerator json;

    private FitJson(Fit fit, JsonGenerator json) {
        this.fit = fit;
        this.json = json;
        dataset = fit.dataset();
        solutions = fit.solutions();
        grouped = dataset.groupColumn().isPresent();
    }

    static void write(Fit fit, OutputStream out) throws IOException {
        try (JsonGenerator json = Json.writer(out)) {
            new FitJson(fit, json).write();
        }
    }

    private void write() throws IOException {
        json.writeStartObject();
        Json.number(json, "objective", fit.objective());
        json.writeStringField("solver", fit.solver());
        json.writeBooleanField("certified", fit.isCertified());
        Json.number(
                json,
                "residual",
                solutions.stream()
                        .mapToDouble(solution -> solution.certificate().residual())
                        .max()
                        .orElseThrow());
        json.writeNumberField("blocks", fit.blockCount());
        if (grouped) {
            groups();
        } else {
            choice(0);
        }
        nodes();
        edges();
        if (!fit.trace(0).isEmpty()) {
            trace();
        }
        json.writeEndObject();
    }

    private void groups() throws IOException {
        json.writeArrayFieldStart("groups");
        for (int group = 0; group < solutions.size(); group++) {
            json.writeStartObject();
            group(group);
            Json.number(json, "objective", solutions.get(group).objective());
            json.writeNumberField("blocks", solutions.get(group).blockCount());
            choice(group);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void nodes() throws IOException {
        json.writeArrayFieldStart("nodes");
        for (int row = 0; row < dataset.rowCount(); row++) {
            if (dataset.groupOf(row) >= 0) {
                node(dataset.groupOf(row), dataset.nodeOf(row));
            }
        }
        for (int group = 0; group < solutions.size(); group++) {
            Group members = dataset.groups().get(group);
            int rows = Math.min(members.rows().count(), dataset.rowCount());
            for (int node = rows; node < members.size(); node++) {
                node(group, node);
            }
        }
        json.writeEndArray();
    }

    private void node(int group, int node) throws IOException {
        Solution solution = solutions.get(group);
        json.writeStartObject();
        json.writeStringField("id", solution.problem().id(node));
        Json.number(json, "fit", solution.fit(node));
        json.writeNumberField("block", fit.block(group, node));
        if (!fit.bands().isEmpty()) {
            Listing.edges(json, fit.bands().get(group), fit.place(group, node));
        }
        group(group);
        json.writeEndObject();
    }

    private void edges() throws IOException {
        json.writeArrayFieldStart("edges");
        for (int group = 0; group < solutions.size(); group++) {
            Solution solution = solutions.get(group);
            Problem problem = solution.problem();
            Graph graph = solution.graph();
            for (int edge = 0; edge < graph.edgeCount(); edge++) {
                json.writeStartObject();
                json.writeStringField("from", problem.id(graph.from(edge)));
                json.writeStringField("to", problem.id(graph.to(edge)));
                Json.number(json, "dual", solution.dual(edge));
                group(group);
                json.writeEndObject();
            }
        }
        json.writeEndArray();
    }

    private void trace() throws IOException {
        json.writeArrayFieldStart("trace");
        for (int group = 0; group < solutions.size(); group++) {
            for (Stage stage : fit.trace(group)) {
                json.writeStartObject();
                json.writeStringField("added", solutions.get(group).problem().id(stage.node()));
                numbers("t", stage.steps().stream().mapToDouble(Stage.Step::t).toArray());
                numbers("fit", stage.fit().toArray());
                numbers("dual", stage.dual().toArray());
                group(group);
                json.writeEndObject();
            }
        }
        json.writeEndArray();
    }

    private void numbers(String field, double[] values) throws IOException {
        json.writeArrayFieldStart(field);
        for (double value : values) {
            Json.number(json, value);
        }
        json.writeEndArray();
    }

    private void group(int group) throws IOException {
        if (grouped) {
            json.writeStringField("group", dataset.groups().get(group).name());
        }
    }

    private void choice(int group) throws IOException {
        if (!fit.choice(group).isEmpty()) {
            json.writeStringField("choice", fit.choice(group));
        }
        Map<String, Object> chosen = fit.chosen(group);
        if (!chosen.isEmpty()) {
            json.writeObjectFieldStart("chosen");
            for (Map.Entry<String, Object> entry : chosen.entrySet()) {
                json.writeFieldName(entry.getKey());
                value(json, entry.getValue());
            }
            json.writeEndObject();
        }
    }

    /** Writes a text, a count, a double or a list of those. A double that is not finite is null. */
    static void value(JsonGenerator json, Object value) throws IOException {
        if (value instanceof List<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                value(json, item);
            }
            json.writeEndArray();
        } else if (value instanceof Double number) {
            Json.number(json, number);
        } else {
            json.writeObject(value); // an Integer or a String
        }
    }
}
