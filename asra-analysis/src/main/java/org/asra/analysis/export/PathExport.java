package org.asra.analysis.export;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.asra.analysis.fit.BlockLosses;
import org.asra.analysis.fit.LambdaTable;
import org.asra.analysis.fit.PathTable;
import org.asra.tables.csv.CsvWriter;
import org.asra.tables.json.Json;

/** Writes a path: a row for each lambda, or for each number of blocks. */
public final class PathExport {
    /** A count is an {@link Integer}, and any other number a {@link Double}. */
    private record Row(String group, List<Number> cells) {}

    private PathExport() {}

    /** Writes the rows, and leaves the stream open. */
    public static void write(PathTable table, Format format, OutputStream out) throws IOException {
        List<String> columns = table instanceof BlockLosses
                ? List.of("blocks", "loss")
                : List.of("lambda", "blocks", "loss", "cv_loss");
        boolean grouped = table.groupColumn().isPresent();
        if (format == Format.JSON) {
            writeJson(columns, rows(table), grouped, out);
        } else {
            writeCsv(columns, rows(table), grouped, out);
        }
    }

    private static List<Row> rows(PathTable table) {
        List<Row> rows = new ArrayList<>();
        if (table instanceof BlockLosses losses) {
            losses.paths()
                    .forEach((group, path) ->
                            path.forEach(point -> rows.add(new Row(group, List.of(point.blocks(), point.loss())))));
        } else {
            ((LambdaTable) table)
                    .paths()
                    .forEach((group, path) -> path.points()
                            .forEach(point -> rows.add(new Row(
                                    group,
                                    List.of(
                                            point.lambda(),
                                            point.blocks(),
                                            point.loss(),
                                            point.crossValidatedLoss())))));
        }
        return rows;
    }

    private static void writeCsv(List<String> columns, List<Row> rows, boolean grouped, OutputStream out)
            throws IOException {
        CsvWriter csv = new CsvWriter(rows.size());
        if (grouped) {
            csv.text("group");
        }
        columns.forEach(csv::text);
        csv.endRow();
        for (Row row : rows) {
            if (grouped) {
                csv.text(row.group());
            }
            for (Number cell : row.cells()) {
                if (cell instanceof Integer count) {
                    csv.count(count);
                } else {
                    csv.number(cell.doubleValue());
                }
            }
            csv.endRow();
        }
        csv.writeTo(out);
    }

    private static void writeJson(List<String> columns, List<Row> rows, boolean grouped, OutputStream out)
            throws IOException {
        try (JsonGenerator json = Json.writer(out)) {
            json.writeStartObject();
            json.writeArrayFieldStart("path");
            for (Row row : rows) {
                json.writeStartObject();
                if (grouped) {
                    json.writeStringField("group", row.group());
                }
                for (int column = 0; column < columns.size(); column++) {
                    Number cell = row.cells().get(column);
                    if (cell instanceof Integer count) {
                        json.writeNumberField(columns.get(column), count);
                    } else {
                        Json.number(json, columns.get(column), cell.doubleValue());
                    }
                }
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
        }
    }
}
