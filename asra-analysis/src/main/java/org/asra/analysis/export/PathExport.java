package org.asra.analysis.export;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.asra.analysis.fit.LambdaTable;
import org.asra.engine.LambdaPath;
import org.asra.tables.csv.CsvWriter;
import org.asra.tables.json.Json;

/** Writes a path of lambdas. */
public final class PathExport {
    private static final List<String> COLUMNS = List.of("lambda", "blocks", "loss", "cv_loss");

    private PathExport() {}

    /** Writes one row for each lambda, and leaves the stream open. */
    public static void write(LambdaTable table, Format format, OutputStream out) throws IOException {
        Map<String, LambdaPath> paths = table.paths();
        boolean grouped = table.groupColumn().isPresent();
        if (format == Format.JSON) {
            writeJson(paths, grouped, out);
            return;
        }
        CsvWriter csv = new CsvWriter(paths.size());
        if (grouped) {
            csv.text("group");
        }
        COLUMNS.forEach(csv::text);
        csv.endRow();
        paths.forEach((group, path) -> path.points()
                .forEach(point -> (grouped ? csv.text(group) : csv)
                        .number(point.lambda())
                        .count(point.blocks())
                        .number(point.loss())
                        .number(point.crossValidatedLoss())
                        .endRow()));
        csv.writeTo(out);
    }

    private static void writeJson(Map<String, LambdaPath> paths, boolean grouped, OutputStream out) throws IOException {
        try (JsonGenerator json = Json.writer(out)) {
            json.writeStartObject();
            json.writeArrayFieldStart("path");
            for (Map.Entry<String, LambdaPath> group : paths.entrySet()) {
                for (LambdaPath.Point point : group.getValue().points()) {
                    json.writeStartObject();
                    if (grouped) {
                        json.writeStringField("group", group.getKey());
                    }
                    Json.number(json, "lambda", point.lambda());
                    json.writeNumberField("blocks", point.blocks());
                    Json.number(json, "loss", point.loss());
                    Json.number(json, "cv_loss", point.crossValidatedLoss());
                    json.writeEndObject();
                }
            }
            json.writeEndArray();
            json.writeEndObject();
        }
    }
}
