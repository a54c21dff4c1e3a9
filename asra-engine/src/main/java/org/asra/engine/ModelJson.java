package org.asra.engine;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.asra.InvalidInputException;
import org.asra.Values;
import org.asra.engine.PointModel.Point;
import org.asra.engine.internal.band.Staircase;
import org.asra.engine.internal.band.Staircase.Corner;
import org.asra.engine.internal.band.Sweep;
import org.asra.engine.internal.json.JsonStreams;
import org.jspecify.annotations.Nullable;

/** Reads the stored form of a model, which docs/models.md describes. Fields come in any order, and unknown ones are skipped. */
final class ModelJson {
    static final String FORMAT = "asra-model";
    private static final int VERSION = 2;
    private static final List<String> BLOCK_FIELDS = List.of("start", "end", "center", "fit");

    private final String name;
    private final JsonParser json;

    private ModelJson(String name, JsonParser json) {
        this.name = name;
        this.json = json;
    }

    static ModelFile read(String text, String name) {
        // The version is read first, in a pass of its own: a newer file may differ in any other way.
        try (JsonParser first = JsonStreams.reader(text);
                JsonParser second = JsonStreams.reader(text)) {
            new ModelJson(name, first).checkVersion();
            return new ModelJson(name, second).model();
        } catch (StreamConstraintsException e) {
            throw new InvalidInputException(name + " is not a model: it is past the limit of " + JsonStreams.MOST_LEVELS
                    + " levels of nesting, or on the length of a value. Write it again with --model");
        } catch (JsonProcessingException e) {
            String line =
                    e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
            throw new InvalidInputException(name + line + ": not a model, since it is not valid JSON."
                    + " asra solve --model writes one, and it comes before the table in asra predict");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void checkVersion() throws IOException {
        String format = "";
        double version = Double.NaN;
        boolean object = json.nextToken() == JsonToken.START_OBJECT;
        for (String field; object && (field = nextField()) != null; json.skipChildren()) {
            format = field.equals("format") ? json.getText() : format;
            version = field.equals("version") && json.currentToken().isNumeric() ? json.getDoubleValue() : version;
        }
        if (!format.equals(FORMAT) || !(version >= 1) || json.nextToken() != null) {
            throw new InvalidInputException(name + " is not a model. asra solve --model writes one");
        }
        if (version > VERSION) {
            throw new InvalidInputException(name + " is a model of version " + (long) Math.ceil(version)
                    + ", from a newer asra; this one reads up to version " + VERSION + ". Upgrade, or fit it again");
        }
    }

    private ModelFile model() throws IOException {
        XColumn x = XColumn.of("x");
        List<XColumn> predictors = new ArrayList<>();
        String y = "y";
        String groupColumn = null;
        Map<String, Object> models = new LinkedHashMap<>();
        json.nextToken();
        for (String field; (field = nextField()) != null; ) {
            switch (field) {
                case "y" -> y = text();
                case "group" -> groupColumn = json.hasToken(JsonToken.VALUE_NULL) ? null : text();
                case "predictors" -> {
                    for (startArray(); nextObject(); ) {
                        XColumn column = XColumn.of("x" + (predictors.size() + 1));
                        for (String inner; (inner = nextField()) != null; ) {
                            column = amended(column, inner);
                        }
                        predictors.add(column);
                    }
                }
                case "models" -> {
                    for (startArray(); nextObject(); ) {
                        entry("group", models);
                    }
                }
                default -> x = amended(x, field);
            }
        }
        expect(!models.isEmpty(), "\"models\" is missing or empty");
        expect(groupColumn != null || models.size() == 1, "several models need a \"group\" column");

        try {
            return new ModelFile(predictors.isEmpty() ? List.of(x) : predictors, y, groupColumn, models);
        } catch (InvalidInputException e) {
            throw fault(e);
        }
    }

    /** Reads a field that describes an x, and skips any other. */
    private XColumn amended(XColumn column, String field) throws IOException {
        String x = column.name();
        boolean dates = column.dates();
        List<String> levels = new ArrayList<>(column.levels());
        switch (field) {
            case "x" -> x = text();
            case "dates" -> dates = truth("dates");
            case "levels" -> {
                for (startArray(); json.nextToken() != JsonToken.END_ARRAY; ) {
                    levels.add(text());
                }
                expect(Set.copyOf(levels).size() == levels.size(), "a level comes twice");
            }
            default -> json.skipChildren();
        }
        return new XColumn(x, dates, levels);
    }

    /** Reads the entry of a group or of a class. A class holds only a chain's model. */
    private void entry(String kind, Map<String, Object> models) throws IOException {
        boolean group = kind.equals("group");
        String key = "";
        List<Model.Block> blocks = new ArrayList<>();
        Map<String, Object> classes = new LinkedHashMap<>();
        List<Boolean> rising = new ArrayList<>();
        List<Point> points = new ArrayList<>();
        Band band = null;
        for (String field; (field = nextField()) != null; ) {
            if (field.equals(kind)) {
                key = text();
            } else if (field.equals("blocks")) {
                for (startArray(); nextObject(); ) {
                    double[] values = numbers(BLOCK_FIELDS, "a block needs the numbers start, end, center and fit");
                    blocks.add(new Model.Block(values[0], values[1], values[2], values[3]));
                }
            } else if (field.equals("band")) {
                band = band();
            } else if (field.equals("rising") && group) {
                for (startArray(); json.nextToken() != JsonToken.END_ARRAY; ) {
                    rising.add(truth("rising"));
                }
            } else if (field.equals("points") && group) {
                for (startArray(); nextObject(); ) {
                    points.add(point());
                }
            } else if (field.equals("classes") && group) {
                for (startArray(); nextObject(); ) {
                    entry("class", classes);
                }
            } else {
                json.skipChildren();
            }
        }
        expect(!models.containsKey(key), "the " + kind + " '" + key + "' comes twice");
        try {
            if (!rising.isEmpty() || !points.isEmpty()) {
                models.put(key, PointModel.restore(points, rising));
            } else if (!classes.isEmpty()) {
                Map<String, Model> curves = new LinkedHashMap<>();
                classes.forEach((label, model) -> curves.put(label, (Model) model));
                models.put(key, new Classifier(curves));
            } else {
                models.put(
                        key, band == null ? Model.of(blocks) : Model.of(blocks).withBand(band));
            }
        } catch (InvalidInputException e) {
            throw fault(e);
        }
    }

    private Point point() throws IOException {
        DoubleStream.Builder x = DoubleStream.builder();
        double fit = Double.NaN;
        for (String field; (field = nextField()) != null; json.skipChildren()) {
            if (field.equals("x")) {
                for (startArray(); json.nextToken() != JsonToken.END_ARRAY; ) {
                    double value = number();
                    expect(!Double.isNaN(value), "a point's x must be numbers");
                    x.add(value);
                }
            } else if (field.equals("fit")) {
                fit = number();
            }
        }
        expect(Double.isFinite(fit), "a point needs a finite fit");
        return new Point(Values.of(x.build().toArray()), fit);
    }

    private Band band() throws IOException {
        expect(json.hasToken(JsonToken.START_OBJECT), "an object is expected here");
        double level = Double.NaN;
        OptionalDouble quantile = OptionalDouble.empty();
        Boolean rising = null;
        List<Corner> lower = null;
        List<Corner> upper = null;
        for (String field; (field = nextField()) != null; json.skipChildren()) {
            switch (field) {
                case "level" -> level = number();
                case "quantile" -> quantile = OptionalDouble.of(number());
                case "rising" -> rising = json.currentToken().isBoolean() ? json.getBooleanValue() : null;
                case "lower" -> lower = corners();
                case "upper" -> upper = corners();
                default -> {}
            }
        }
        if (rising == null || lower == null || upper == null) {
            throw fault("a band needs level, rising, lower and upper");
        }
        expect(quantile.stream().allMatch(tau -> tau > 0 && tau < 1), "a band's quantile must lie between 0 and 1");
        try {
            return new Band(
                    level,
                    quantile,
                    Staircase.of(new Sweep(false, rising), lower, quantile.isEmpty()),
                    Staircase.of(new Sweep(true, rising), upper, quantile.isEmpty()));
        } catch (InvalidInputException e) {
            throw fault(e);
        }
    }

    private List<Corner> corners() throws IOException {
        List<Corner> corners = new ArrayList<>();
        for (startArray(); nextObject(); ) {
            double[] values = numbers(List.of("x", "y"), "a corner of a band needs the numbers x and y");
            corners.add(new Corner(values[0], values[1]));
        }
        return corners;
    }

    /** Reads an object that must have a number in each of some fields. */
    private double[] numbers(List<String> fields, String rule) throws IOException {
        double[] values = new double[fields.size()];
        Arrays.fill(values, Double.NaN);
        for (String field; (field = nextField()) != null; json.skipChildren()) {
            if (fields.contains(field)) {
                values[fields.indexOf(field)] = number();
            }
        }
        expect(Arrays.stream(values).noneMatch(Double::isNaN), rule);
        return values;
    }

    /** Returns NaN for what is no number, or one too large for a double. */
    private double number() throws IOException {
        if (json.currentToken().isNumeric()) {
            return Double.isFinite(json.getDoubleValue()) ? json.getDoubleValue() : Double.NaN;
        }
        return switch (json.getText()) {
            case "inf" -> Double.POSITIVE_INFINITY;
            case "-inf" -> Double.NEGATIVE_INFINITY;
            default -> Double.NaN;
        };
    }

    /** Moves to the next field's value and returns its name, or returns null at the object's end. */
    private @Nullable String nextField() throws IOException {
        String field = json.nextFieldName();
        if (field != null) {
            json.nextToken();
        }
        return field;
    }

    private void startArray() {
        expect(json.hasToken(JsonToken.START_ARRAY), "a list is expected here");
    }

    private boolean nextObject() throws IOException {
        boolean more = json.nextToken() != JsonToken.END_ARRAY;
        expect(!more || json.hasToken(JsonToken.START_OBJECT), "an object is expected here");
        return more;
    }

    private boolean truth(String field) throws IOException {
        expect(json.currentToken().isBoolean(), "\"" + field + "\" must be true or false");
        return json.getBooleanValue();
    }

    private String text() throws IOException {
        expect(json.hasToken(JsonToken.VALUE_STRING), "a text is expected here");
        return json.getText();
    }

    private void expect(boolean holds, String cause) {
        if (!holds) {
            throw fault(cause);
        }
    }

    private InvalidInputException fault(InvalidInputException cause) {
        return fault(String.valueOf(cause.getMessage()));
    }

    private InvalidInputException fault(String cause) {
        return new InvalidInputException(
                name + ", line " + json.currentTokenLocation().getLineNr() + ": the model is damaged: " + cause);
    }
}
