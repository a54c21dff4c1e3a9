package org.asra.engine;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.asra.engine.internal.band.Staircase;
import org.asra.engine.internal.band.Staircase.Corner;
import org.asra.engine.internal.json.JsonStreams;

/** Writes the stored form of a model, which {@link ModelJson} reads. */
final class ModelJsonWriter {
    private ModelJsonWriter() {}

    static String write(ModelFile model) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (JsonGenerator json = JsonStreams.writer(out)) {
            json.writeStartObject();
            json.writeStringField("format", ModelJson.FORMAT);
            json.writeNumberField("version", version(model));
            if (model.hasPoints()) {
                json.writeArrayFieldStart("predictors");
                for (XColumn column : model.columns()) {
                    json.writeStartObject();
                    json.writeStringField("x", column.name());
                    writeMeaning(json, column);
                    json.writeEndObject();
                }
                json.writeEndArray();
            } else if (model.classes().isEmpty()) {
                json.writeStringField("x", model.xColumns().get(0));
            }
            json.writeStringField("y", model.yColumn());
            if (!model.hasPoints()) {
                writeMeaning(json, model.columns().get(0));
            }
            json.writeStringField("group", model.groupColumn().orElse(null));
            json.writeArrayFieldStart("models");
            for (String group : model.groups()) {
                json.writeStartObject();
                json.writeStringField("group", group);
                if (model.hasPoints()) {
                    write(json, model.pointModel(group));
                } else if (model.classes().isEmpty()) {
                    write(json, model.model(group));
                } else {
                    write(json, model.classifier(group));
                }
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString(StandardCharsets.UTF_8);
    }

    private static void writeMeaning(JsonGenerator json, XColumn column) throws IOException {
        json.writeBooleanField("dates", column.dates());
        if (!column.levels().isEmpty()) {
            json.writeFieldName("levels");
            json.writeArray(
                    column.levels().toArray(String[]::new), 0, column.levels().size());
        }
    }

    private static void write(JsonGenerator json, PointModel model) throws IOException {
        json.writeArrayFieldStart("rising");
        for (int axis = 0; axis < model.dimensions(); axis++) {
            json.writeBoolean(model.rises(axis));
        }
        json.writeEndArray();
        json.writeArrayFieldStart("points");
        for (int point = 0; point < model.size(); point++) {
            json.writeStartObject();
            json.writeArrayFieldStart("x");
            for (int axis = 0; axis < model.dimensions(); axis++) {
                number(json, model.x(axis, point));
            }
            json.writeEndArray();
            number(json, "fit", model.fit(point));
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void write(JsonGenerator json, Classifier classifier) throws IOException {
        json.writeArrayFieldStart("classes");
        for (Map.Entry<String, Model> entry : classifier.models().entrySet()) {
            json.writeStartObject();
            json.writeStringField("class", entry.getKey());
            write(json, entry.getValue());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void write(JsonGenerator json, Model model) throws IOException {
        json.writeArrayFieldStart("blocks");
        for (Model.Block block : model.blocks()) {
            json.writeStartObject();
            number(json, "start", block.start());
            number(json, "end", block.end());
            number(json, "center", block.center());
            number(json, "fit", block.fit());
            json.writeEndObject();
        }
        json.writeEndArray();
        if (model.band().isPresent()) {
            write(json, model.band().get());
        }
    }

    private static void write(JsonGenerator json, Band band) throws IOException {
        json.writeObjectFieldStart("band");
        number(json, "level", band.level());
        if (band.quantile().isPresent()) {
            number(json, "quantile", band.quantile().getAsDouble());
        }
        json.writeBooleanField("rising", band.rises());
        for (Staircase edge : List.of(band.lowerEdge(), band.upperEdge())) {
            json.writeArrayFieldStart(edge.sweep().upper() ? "upper" : "lower");
            for (Corner corner : edge.corners()) {
                json.writeStartObject();
                number(json, "x", corner.x());
                number(json, "y", corner.y());
                json.writeEndObject();
            }
            json.writeEndArray();
        }
        json.writeEndObject();
    }

    /** Returns the earliest version that holds a model, so that older releases read all that they can. */
    private static int version(ModelFile file) {
        boolean plain = file.columns().get(0).levels().isEmpty()
                && file.classes().isEmpty()
                && !file.hasPoints()
                && file.groups().stream()
                        .map(file::model)
                        .allMatch(model -> model.band().isEmpty()
                                && Double.isFinite(model.range().lower())
                                && Double.isFinite(model.range().upper()));
        return plain ? 1 : 2;
    }

    private static void number(JsonGenerator json, String field, double value) throws IOException {
        json.writeFieldName(field);
        number(json, value);
    }

    /** Writes the fewest digits that read back to the same double, on any JDK. Zero has no sign. */
    private static void number(JsonGenerator json, double value) throws IOException {
        if (Double.isInfinite(value)) {
            json.writeString(value > 0 ? "inf" : "-inf");
        } else {
            json.writeNumber(NumberOutput.toString(value + 0.0, true));
        }
    }
}
