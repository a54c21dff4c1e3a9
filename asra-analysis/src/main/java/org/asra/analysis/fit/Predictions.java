package org.asra.analysis.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.asra.InvalidInputException;
import org.asra.Values;
import org.asra.analysis.Option;
import org.asra.analysis.Options;
import org.asra.analysis.dataset.Axes;
import org.asra.analysis.read.Places;
import org.asra.analysis.read.RoleColumns;
import org.asra.engine.Model;
import org.asra.engine.ModelFile;
import org.asra.tables.Keys;
import org.asra.tables.Table;
import org.asra.tables.formats.Tables;
import org.asra.tables.io.Source;
import org.asra.tables.io.Text;

/**
 * What a model predicts for the rows of a table.
 *
 * @param table the rows
 * @param values each row's prediction; NaN where it has no x, or where the options ask for that
 * @param notes what a user should know about how the file was read
 */
public record Predictions(Table table, Values values, List<String> notes) {
    /** Predicts for each row of a file, as the options x, group, between, outside and those for files say. */
    public static Predictions of(ModelFile model, Source source, Options options) {
        Model.Between between =
                options.choice(Option.BETWEEN, Model.Between.class).orElse(Model.Between.LINEAR);
        Model.Outside outside =
                options.choice(Option.OUTSIDE, Model.Outside.class).orElse(Model.Outside.CLIP);
        if (model.groupColumn().isEmpty() && options.get(Option.GROUP).isPresent()) {
            throw new InvalidInputException("--group is given, but the model was fitted without groups");
        }
        Optional<String> groupName = options.get(Option.GROUP).or(model::groupColumn);
        String xName = options.get(Option.X).orElse(model.xColumns().get(0));
        List<String> wanted = new ArrayList<>(List.of(xName, "x"));
        groupName.ifPresent(wanted::add);
        List<String> notes = new ArrayList<>();
        Table table = Tables.read(source, options.reading(wanted), notes::add);
        int column = xColumn(table, xName, options, notes);
        Axes axes = Models.axes(model);
        Values x = new RoleColumns(table, options, notes::add).places(column, axes.first());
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
                                + axes.text(own.range().lower()) + " to "
                                + axes.text(own.range().upper())
                                + ". --outside clip or --outside nan allows that");
            }
            return own.predict(x.get(row), between, outside);
        });
        return new Predictions(table, values, List.copyOf(notes));
    }

    private static int xColumn(Table table, String name, Options options, List<String> notes) {
        if (options.get(Option.X).isEmpty()
                && table.find(name).isEmpty()
                && table.find("x").isPresent()) {
            notes.add("the column 'x' stands for the model's " + Text.quote(name));
            return table.find("x").orElseThrow();
        }
        int column = Places.require(table, name, ". Name the one to predict from with --x");
        if (options.get(Option.X).isEmpty() && table.find(name).isEmpty()) {
            notes.add("the model's x is taken from the column at place " + name + "; --x names another");
        }
        return column;
    }

    private static IntFunction<Model> modelOfRow(ModelFile model, Table table, Optional<String> groupName) {
        if (groupName.isEmpty()) {
            Model only = model.model();
            return row -> only;
        }
        int column = Places.require(table, groupName.get(), ". The model has groups; name their column with --group");
        Keys keys = new Keys(table, column);
        Set<String> known = Set.copyOf(model.groups());
        List<Model> models = new ArrayList<>();
        for (int key = 0; key < keys.count(); key++) {
            if (!known.contains(keys.text(key))) {
                throw table.fault(
                        keys.firstRow(key),
                        column,
                        "the model has no group " + Text.quote(keys.text(key)) + ". Its groups are "
                                + Text.list(model.groups()));
            }
            models.add(model.model(keys.text(key)));
        }
        return row -> models.get(keys.of(row));
    }
}
