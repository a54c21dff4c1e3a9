package org.asra.app.tree;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.asra.InvalidInputException;
import org.asra.Values;
import org.asra.analysis.Options;
import org.asra.analysis.dataset.Columns;
import org.asra.tables.Cell;
import org.asra.tables.Table;
import org.asra.tables.TableBuilder;
import org.asra.tables.numbers.Missing;
import org.asra.tables.numbers.NumberColumns;

/**
 * The field {@code table} of a saved tree, which has a row for each node. Numbers are stored beside their text, since what
 * a cell means hangs on its file's format and options.
 */
final class SavedTable {
    static final String FIELD = "table";

    private SavedTable() {}

    static void write(JsonGenerator json, LoadedTable loaded, List<Row> rows) throws IOException {
        json.writeArrayFieldStart(FIELD);
        for (int column = 0; column < loaded.table().columns().size(); column++) {
            json.writeStartObject();
            json.writeStringField("name", loaded.table().columns().get(column));
            List<String> text = loaded.text(column, rows);
            Optional<double[]> numbers = numbers(loaded, column, rows);
            if (numbers.isPresent()) {
                json.writeArrayFieldStart("numbers");
                for (double number : numbers.get()) {
                    TreeWriter.number(json, number);
                }
                json.writeEndArray();
            }
            if (numbers.filter(values -> spell(values, text)).isEmpty()) {
                json.writeFieldName("text");
                json.writeArray(text.toArray(String[]::new), 0, text.size());
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    /** Reads the field's value, as a table that messages call by this name. */
    static LoadedTable read(JsonParser json, String name) throws IOException {
        List<String> names = new ArrayList<>();
        List<List<Cell>> columns = new ArrayList<>();
        TreeReader.expect(json.isExpectedStartArrayToken(), "a list belongs here");
        while (json.nextToken() != JsonToken.END_ARRAY) {
            readColumn(json, names, columns);
        }
        TreeReader.expect(
                columns.stream().map(List::size).distinct().count() == 1, "a table has columns, all of one length");
        TableBuilder table = new TableBuilder(name, names);
        for (int row = 0; row < columns.get(0).size(); row++) {
            for (List<Cell> column : columns) {
                table.cell(column.get(row));
            }
            table.endRow(row + 1);
        }
        return new LoadedTable(table.build(Table.Dialect.ROWS), Options.none(), true);
    }

    /** Returns the columns of a table that was read back, for losses to name. */
    static Columns forLosses(Table table) {
        NumberColumns numbers = new NumberColumns(
                table, null, new Missing(List.of()), Options.none().workers(), note -> {});
        return new Columns(table.columns(), name -> Values.of(numbers.read(table.require(name, ""))));
    }

    private static void readColumn(JsonParser json, List<String> names, List<List<Cell>> columns) throws IOException {
        TreeReader.expect(json.isExpectedStartObjectToken(), "an object belongs here");
        String name = "";
        List<String> numbers = new ArrayList<>();
        List<String> text = new ArrayList<>();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String key = json.currentName();
            json.nextToken();
            switch (key) {
                case "name" -> name = json.getText();
                case "numbers" -> numbers.addAll(TreeReader.scalars(json));
                case "text" -> text.addAll(TreeReader.scalars(json));
                default -> {}
            }
            json.skipChildren();
        }
        TreeReader.expect(
                numbers.isEmpty() || text.isEmpty() || numbers.size() == text.size(),
                "a column has as many numbers as texts");
        names.add(name);
        columns.add(
                numbers.isEmpty()
                        ? text.stream().map(Cell::text).toList()
                        : IntStream.range(0, numbers.size())
                                .mapToObj(row -> cell(numbers.get(row), text.isEmpty() ? "" : text.get(row)))
                                .toList());
    }

    private static Cell cell(String number, String text) {
        double value = Fields.parse("each of numbers", number);
        return text.isEmpty() ? Cell.number(value) : new Cell(Cell.Type.NUMBER, value, text);
    }

    private static Optional<double[]> numbers(LoadedTable loaded, int column, List<Row> rows) {
        try {
            return Optional.of(loaded.numbers(column, rows, note -> {}));
        } catch (InvalidInputException holdsText) {
            return Optional.empty();
        }
    }

    /** Returns whether each text is just its number's shortest form, and so need not be stored. */
    private static boolean spell(double[] numbers, List<String> text) {
        return IntStream.range(0, numbers.length)
                .allMatch(row -> Cell.number(numbers[row]).text().equals(text.get(row)));
    }
}
