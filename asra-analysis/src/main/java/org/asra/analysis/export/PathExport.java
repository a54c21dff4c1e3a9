package org.asra.analysis.export;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.asra.analysis.fit.BlockLosses;
import org.asra.analysis.fit.LambdaTable;
import org.asra.analysis.fit.PathTable;
import org.asra.tables.json.Json;

/** Writes a path: a row for each lambda, or for each number of blocks. */
public final class PathExport {

    private PathExport() {}

    /** Writes the rows, and leaves the stream open. */
    public static void write(PathTable table, Format format, OutputStream out) throws IOException {
        Listing listing = listing(table);
        if (format == Format.CSV) {
            listing.write(out);
            return;
        }
        try (JsonGenerator json = Json.writer(out)) {
            json.writeStartObject();
            json.writeArrayFieldStart("path");
            for (Map<String, Object> row : listing.rows()) {
                json.writeStartObject();
                for (Map.Entry<String, Object> cell : row.entrySet()) {
                    json.writeFieldName(cell.getKey());
                    FitJson.value(json, cell.getValue());
                }
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
        }
    }

    private static Listing listing(PathTable table) {
        List<Map<String, Object>> rows = new ArrayList<>();
        if (table instanceof BlockLosses losses) {
            losses.paths()
                    .forEach((group, path) -> path.forEach(point ->
                            rows.add(row(table, group, List.of("blocks", "loss"), point.blocks(), point.loss()))));
        } else {
            ((LambdaTable) table)
                    .paths()
                    .forEach((group, path) -> path.points()
                            .forEach(point -> rows.add(row(
                                    table,
                                    group,
                                    List.of("lambda", "blocks", "loss", "cv_loss"),
                                    point.lambda(),
                                    point.blocks(),
                                    point.loss(),
                                    point.crossValidatedLoss()))));
        }
        return new Listing(rows);
    }

    private static Map<String, Object> row(PathTable table, String group, List<String> columns, Object... cells) {
        Map<String, Object> row = new LinkedHashMap<>();
        table.groupColumn().ifPresent(column -> row.put("group", group));
        for (int column = 0; column < cells.length; column++) {
            row.put(columns.get(column), cells[column]);
        }
        return row;
    }
}
