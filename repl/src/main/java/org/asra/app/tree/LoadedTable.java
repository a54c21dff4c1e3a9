package org.asra.app.tree;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.asra.InvalidInputException;
import org.asra.analysis.Option;
import org.asra.analysis.Options;
import org.asra.analysis.read.Places;
import org.asra.tables.Table;
import org.asra.tables.numbers.Missing;
import org.asra.tables.numbers.NumberColumns;
import org.asra.tables.numbers.Numerals;

/**
 * The table that a tree was loaded from. Its columns follow the nodes by their ids, through any edits.
 *
 * @param options those that it was read with
 * @param ids the id of each row's node; empty for a row that was left out
 */
record LoadedTable(Table table, Options options, List<String> ids) {
    /** Returns the numbers of a column that starts with one, else its text. A node with no row gets NaN or "". */
    List<?> column(String name, List<String> nodes, Consumer<String> notes) {
        int column = Places.require(table, name, "");
        Missing missing = new Missing(options.all(Option.MISSING));
        try {
            double[] numbers =
                    new NumberColumns(table, options.decimalMark(), missing, options.workers(), notes).read(column);
            return byNode(nodes, row -> numbers[row], Double.NaN);
        } catch (InvalidInputException e) {
            boolean startsWithNumber = IntStream.range(0, table.rowCount())
                    .mapToObj(row -> table.cell(row, column))
                    .filter(cell -> !missing.spells(cell))
                    .limit(1)
                    .anyMatch(Numerals::looksNumeric);
            if (startsWithNumber) {
                throw new InvalidInputException(e.getMessage() + ". The method text gives the cells as they are");
            }
            return text(name, nodes);
        }
    }

    /** Returns a column's cells as they were written. */
    List<String> text(String name, List<String> nodes) {
        int column = Places.require(table, name, "");
        return byNode(nodes, row -> table.cell(row, column), "");
    }

    private <T> List<T> byNode(List<String> nodes, IntFunction<T> ofRow, T otherwise) {
        Map<String, T> byId = new HashMap<>();
        for (int row = 0; row < ids.size(); row++) {
            byId.put(ids.get(row), ofRow.apply(row));
        }
        return nodes.stream().map(id -> byId.getOrDefault(id, otherwise)).toList();
    }
}
