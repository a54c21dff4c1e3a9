package org.asra.analysis.read;

import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import org.asra.Values;
import org.asra.analysis.Options;
import org.asra.tables.Table;
import org.asra.tables.io.Text;
import org.asra.tables.numbers.DateColumns;
import org.asra.tables.numbers.NumberColumns;

/** Reads a table's columns as the values that their roles allow. A column of −1 gives nothing but NaN. */
public final class RoleColumns {
    private final Table table;
    private final NumberColumns numbers;
    private final DateColumns dates;

    public RoleColumns(Table table, Options options, Consumer<String> notes) {
        this.table = table;
        numbers = new NumberColumns(
                table, options.decimalMark(), options.workers().forRows(table.rowCount()), notes);
        dates = new DateColumns(table, options.dateOrder(), notes);
    }

    boolean holdsDates(int column) {
        return column >= 0 && dates.holdsDates(column);
    }

    /** Returns places along a chain, with NaN for each missing one. */
    public Values places(int column, boolean areDates) {
        return areDates ? Values.of(dates.read(column)) : finite(column, "x");
    }

    Values finite(int column, String role) {
        return read(column, Double::isFinite, role + " must be finite");
    }

    Values weights(int column, String role) {
        return read(column, value -> value >= 0 && Double.isFinite(value), role + " must be finite and at least 0");
    }

    Values prices(int column, String role) {
        return read(column, value -> value >= 0, role + " must be at least 0");
    }

    Values lower(int column) {
        return read(column, value -> value < Double.POSITIVE_INFINITY, "lower must be a number or -inf");
    }

    Values upper(int column) {
        return read(column, value -> value > Double.NEGATIVE_INFINITY, "upper must be a number or inf");
    }

    /** The allowed values form a range, so the least and the greatest speak for all. */
    private Values read(int column, DoublePredicate allowed, String rule) {
        if (column < 0) {
            return Values.constant(table.rowCount(), Double.NaN);
        }
        Values values = Values.of(numbers.read(column));
        if (!allowed.test(values.min()) || !allowed.test(values.max())) {
            for (int row = 0; row < values.size(); row++) {
                if (!Double.isNaN(values.get(row)) && !allowed.test(values.get(row))) {
                    throw table.fault(row, column, rule + ", not " + Text.quote(table.cell(row, column)));
                }
            }
        }
        return values;
    }
}
