package org.asra.app.operations;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.asra.SolveOptions;
import org.asra.app.io.Decimals;
import org.asra.app.io.Json;
import org.asra.app.io.Text;
import org.asra.app.table.CsvWriter;
import org.asra.engine.Engine;
import org.asra.engine.LambdaPath;

/** For each group and each of a range of lambdas: the blocks, the loss and the cross-validated loss. Immutable. */
public final class LambdaTable {
    private static final List<String> COLUMNS = List.of("lambda", "blocks", "loss", "cv_loss");

    private final Map<String, LambdaPath> paths;
    private final Optional<String> groupColumn;
    private final boolean grouped;

    private LambdaTable(Map<String, LambdaPath> paths, Optional<String> groupColumn) {
        this.paths = paths;
        this.groupColumn = groupColumn;
        grouped = groupColumn.isPresent();
    }

    /** Follows the options' order, which is written without its lambda, and is total-variation unless given. */
    public static LambdaTable compute(Engine engine, Dataset dataset, Options options, DoubleConsumer progress) {
        String order = options.get(Option.ORDER).orElse("total-variation");
        // The path replaces the problem's order, so any that needs no lambda will do for posing it.
        Options posing = options.with(Option.ORDER, "isotonic");
        Engine scaled = dataset.groups().get(0).shape() instanceof Edges edges && edges.lengths() != null
                ? PerLength.inEveryOrder(engine, edges.lengths())
                : engine;
        List<LambdaPath> paths = new EachGroup(engine, dataset, posing, SolveOptions.defaults(), progress)
                .map((problem, solving) -> scaled.path(problem, order, solving));
        return new LambdaTable(dataset.byName(paths), dataset.groupColumn());
    }

    /** Returns each group's path by its name, which is empty where there are no groups. */
    public Map<String, LambdaPath> paths() {
        return paths;
    }

    /** Returns a line for each group on the lambda that cross-validation picks. */
    public String summary() {
        List<String> lines = new ArrayList<>();
        paths.forEach((group, path) -> lines.add((grouped ? "group " + Text.quote(group) + ": " : "")
                + Text.count(path.points().size(), "lambda") + "; the least cv_loss is at lambda "
                + Decimals.text(path.best().lambda()) + ", with "
                + Text.count(path.best().blocks(), "block")));
        return String.join("\n", lines);
    }

    /** Writes one row for each lambda, and leaves the stream open. */
    public void write(Format format, OutputStream out) throws IOException {
        if (format == Format.JSON) {
            writeJson(out);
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

    Optional<String> groupColumn() {
        return groupColumn;
    }

    private void writeJson(OutputStream out) throws IOException {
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
