package org.asra.analysis.export;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.Values;
import org.asra.analysis.dataset.Dataset;
import org.asra.analysis.fit.Calibration;
import org.asra.analysis.fit.Calibration.Forecast;
import org.asra.engine.Band;
import org.asra.engine.Scores;
import org.asra.tables.json.Json;

/** Writes the scores of forecasts, as docs/calibration.md describes them. */
public final class CalibrationExport {
    private CalibrationExport() {}

    /** Returns a row for each forecast and each of its groups. */
    public static Listing scores(Calibration calibration) {
        List<Map<String, Object>> rows = new ArrayList<>();
        for (Forecast forecast : calibration.forecasts()) {
            Dataset dataset = forecast.fit().dataset();
            dataset.byName(forecast.scores()).forEach((group, scores) -> {
                Map<String, Object> row = new LinkedHashMap<>();
                dataset.groupColumn().ifPresent(column -> row.put("group", group));
                row.put("forecast", forecast.name());
                put(row, scores);
                rows.add(row);
            });
        }
        return new Listing(rows);
    }

    /** Writes the scores, and in JSON also each curve. It leaves the stream open. */
    public static void write(Calibration calibration, Format format, OutputStream out) throws IOException {
        Listing scores = scores(calibration);
        if (format == Format.CSV) {
            scores.write(out);
            return;
        }
        Iterator<Map<String, Object>> rows = scores.rows().iterator();
        try (JsonGenerator json = Json.writer(out)) {
            json.writeStartObject();
            json.writeArrayFieldStart("forecasts");
            for (Forecast forecast : calibration.forecasts()) {
                for (int group = 0; group < forecast.scores().size(); group++) {
                    json.writeStartObject();
                    Listing.fields(json, rows.next());
                    curve(
                            json,
                            forecast.fit().solutions().get(group),
                            forecast.fit().band(group));
                    json.writeEndObject();
                }
            }
            json.writeEndArray();
            json.writeEndObject();
        }
    }

    private static void put(Map<String, Object> row, Scores scores) {
        row.put("rows", scores.rows());
        row.put("score", scores.score());
        row.put("miscalibration", scores.miscalibration());
        row.put("discrimination", scores.discrimination());
        row.put("uncertainty", scores.uncertainty());
    }

    /** Writes a point for each distinct forecast that has an outcome. */
    private static void curve(JsonGenerator json, Solution solution, Optional<Band> band) throws IOException {
        Problem problem = solution.problem();
        Values forecasts = problem.x().orElseThrow();
        json.writeArrayFieldStart("curve");
        double x = Double.NaN;
        for (int rank = 0; rank < problem.size(); rank++) {
            int node = problem.forest().nodeAt(rank);
            if (problem.isObserved(node) && forecasts.get(node) != x) {
                x = forecasts.get(node);
                json.writeStartObject();
                Listing.field(json, "x", x);
                Listing.field(json, "fit", solution.fit(node));
                if (band.isPresent()) {
                    Listing.edges(json, band.get(), x);
                }
                json.writeEndObject();
            }
        }
        json.writeEndArray();
    }
}
