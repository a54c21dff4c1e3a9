package org.asra.app.operations;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.asra.InvalidInputException;
import org.asra.Values;
import org.asra.app.io.Decimals;
import org.asra.app.io.Source;
import org.asra.app.io.Text;
import org.asra.app.io.Workers;
import org.asra.app.table.Dates;
import org.asra.app.table.Keys;
import org.asra.app.table.Table;
import org.asra.app.table.Tables;
import org.asra.engine.Model;

/**
 * What a model predicts for the rows of a table.
 *
 * @param table the rows
 * @param values each row's prediction; NaN where it has no x, or where the options ask for that
 * @param notes what a user should know about how the file was read
 */
public record Predictions(Table table, Values values, List<String> notes) {
    static Predictions of(FittedModel model, Source source, Options options) {
        Model.Between between =
                options.choice(Option.BETWEEN, Model.Between.class).orElse(Model.Between.LINEAR);
        Model.Outside outside =
                options.choice(Option.OUTSIDE, Model.Outside.class).orElse(Model.Outside.CLIP);
        if (model.groupColumn() == null && options.get(Option.GROUP).isPresent()) {
            throw new InvalidInputException("--group is given, but the model was fitted without groups");
        }
        Optional<String> groupName = options.get(Option.GROUP).or(() -> Optional.ofNullable(model.groupColumn()));
        String xName = options.get(Option.X).orElse(model.axes().x());
        List<String> wanted = new ArrayList<>(List.of(xName, "x"));
        groupName.ifPresent(wanted::add);
        List<String> notes = new ArrayList<>();
        Table table = Tables.read(source, options.reading(wanted), notes::add);
        int column = xColumn(table, xName, options, notes);
        Values x = new Columns(table, options, notes::add)
                .places(column, model.axes().dates());
        IntFunction<Model> modelOfRow = modelOfRow(model, table, groupName);
        Values values = Values.generate(table.rowCount(), row -> {
            Model own = modelOfRow.apply(row);
            if (outside == Model.Outside.ERROR
                    && !Double.isNaN(x.get(row))
                    && !own.range().contains(x.get(row))) {
                throw table.fault(
                        row,
                        column,
                        Text.quote(table.cell(row, column)) + " is outside the model's range, from "
                                + place(model, own.range().lower()) + " to "
                                + place(model, own.range().upper())
                                + ". --outside clip or --outside nan allows that");
            }
            return own.predict(x.get(row), between, outside);
        });
        return new Predictions(table, values, List.copyOf(notes));
    }

    /** Writes the rows as CSV, with the further column {@code prediction}, and leaves the stream open. */
    public void write(OutputStream out) throws IOException {
        Workers workers = Workers.all().forRows(table.rowCount());
        WiderTable.write(table, List.of("prediction"), workers, out, (row, csv) -> csv.number(values.get(row)));
    }

    private static int xColumn(Table table, String name, Options options, List<String> notes) {
        if (options.get(Option.X).isEmpty()
                && table.find(name).isEmpty()
                && table.find("x").isPresent()) {
            notes.add("the column 'x' stands for the model's " + Text.quote(name));
            return table.find("x").orElseThrow();
        }
        return table.require(name, ". Name the one to predict from with --x");
    }

    private static IntFunction<Model> modelOfRow(FittedModel model, Table table, Optional<String> groupName) {
        if (groupName.isEmpty()) {
            Model only = model.models().values().iterator().next();
            return row -> only;
        }
        int column = table.require(groupName.get(), ". The model has groups; name their column with --group");
        Keys keys = new Keys(table, column);
        List<Model> models = new ArrayList<>();
        for (int key = 0; key < keys.count(); key++) {
            Model own = model.models().get(keys.text(key));
            if (own == null) {
                throw table.fault(
                        keys.firstRow(key),
                        column,
                        "the model has no group " + Text.quote(keys.text(key)) + ". Its groups are "
                                + Text.list(List.copyOf(model.models().keySet())));
            }
            models.add(own);
        }
        return row -> models.get(keys.of(row));
    }

    private static String place(FittedModel model, double x) {
        return model.axes().dates() ? Dates.text(x) : Decimals.text(x);
    }
}
