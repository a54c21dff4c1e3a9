package org.asra.analysis.export;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.asra.analysis.dataset.Axes;
import org.asra.analysis.fit.Models;
import org.asra.analysis.fit.Target;
import org.asra.engine.Band;
import org.asra.engine.ModelFile;
import org.asra.tables.csv.CsvWriter;
import org.asra.tables.json.Json;
import org.asra.tables.numbers.Decimals;

/**
 * A short table of results, in the one form that CSV, JSON and scripts share.
 *
 * @param rows at least one; each maps the same columns to texts, counts and doubles
 */
public record Listing(List<Map<String, Object>> rows) {
    /** Lists targets. An x is text where the model's x is, or is a date. */
    public static Listing of(List<Target> targets, ModelFile model) {
        Axes axes = Models.axes(model);
        boolean banded = targets.stream().anyMatch(target -> !Double.isNaN(target.lower()));
        List<Map<String, Object>> rows = new ArrayList<>();
        for (Target target : targets) {
            Map<String, Object> row = new LinkedHashMap<>();
            model.groupColumn().ifPresent(column -> row.put("group", target.group()));
            row.put("target", target.value());
            row.put("x", place(target.x(), axes));
            if (banded) {
                row.put("x_lower", place(target.lower(), axes));
                row.put("x_upper", place(target.upper(), axes));
            }
            rows.add(row);
        }
        return new Listing(rows);
    }

    /** Writes CSV, and leaves the stream open. */
    public void write(OutputStream out) throws IOException {
        CsvWriter csv = new CsvWriter(rows.size());
        rows.get(0).keySet().forEach(csv::text);
        csv.endRow();
        for (Map<String, Object> row : rows) {
            for (Object value : row.values()) {
                if (value instanceof Double number) {
                    csv.number(number);
                } else {
                    csv.text(value.toString());
                }
            }
            csv.endRow();
        }
        csv.writeTo(out);
    }

    /** Writes a row's fields into an open object. */
    static void fields(JsonGenerator json, Map<String, Object> row) throws IOException {
        for (Map.Entry<String, Object> cell : row.entrySet()) {
            if (cell.getValue() instanceof Double number) {
                field(json, cell.getKey(), number);
            } else {
                json.writeObjectField(cell.getKey(), cell.getValue());
            }
        }
    }

    /** Writes a number that may rightly be infinite: then as "inf" or "-inf", as a model file does. */
    static void field(JsonGenerator json, String name, double value) throws IOException {
        if (Double.isInfinite(value)) {
            json.writeStringField(name, Decimals.text(value));
        } else {
            Json.number(json, name, value);
        }
    }

    /** Writes the fields of a band's edges at an x. */
    static void edges(JsonGenerator json, Band band, double x) throws IOException {
        field(json, "band_lower", band.lower(x));
        field(json, "band_upper", band.upper(x));
    }

    private static Object place(double x, Axes axes) {
        return axes.isNumeric() || !Double.isFinite(x) ? x : axes.text(x);
    }
}
