package org.asra.analysis.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.asra.Interval;
import org.asra.InvalidInputException;
import org.asra.Values;
import org.asra.analysis.Option;
import org.asra.analysis.Options;
import org.asra.analysis.dataset.Axis;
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
        List<Axis> axes = Models.axes(model).predictors();
        List<String> xNames = options.get(Option.X).isPresent() ? options.all(Option.X) : model.xColumns();
        if (xNames.size() != axes.size()) {
            throw new InvalidInputException("the model predicts from " + Text.list(model.xColumns())
                    + ", so give --x once for each, in that order, or not at all");
        }
        List<String> wanted = new ArrayList<>(xNames);
        wanted.add("x");
        groupName.ifPresent(wanted::add);
        List<String> notes = new ArrayList<>();
        Table table = Tables.read(source, options.reading(wanted), notes::add);
        int[] columns = IntStream.range(0, axes.size())
                .map(axis -> xColumn(table, model, xNames.get(axis), axis, options, notes))
                .toArray();
        RoleColumns reader = new RoleColumns(table, options, notes::add);
        List<Values> x = IntStream.range(0, axes.size())
                .mapToObj(axis -> reader.places(columns[axis], axes.get(axis)))
                .toList();
        IntFunction<String> groupOfRow = groupOfRow(model, table, groupName);
        double[] point = new double[axes.size()];
        Values values = Values.generate(table.rowCount(), row -> {
            String group = groupOfRow.apply(row);
            for (int axis = 0; axis < point.length; axis++) {
                point[axis] = x.get(axis).get(row);
                Interval range = Models.range(model, group, axis);
                if (outside == Model.Outside.ERROR && !Double.isNaN(point[axis]) && !range.contains(point[axis])) {
                    throw table.fault(
                            row,
                            columns[axis],
                            Text.quote(table.cell(row, columns[axis])) + " is outside the model's range, from "
                                    + axes.get(axis).text(range.lower()) + " to "
                                    + axes.get(axis).text(range.upper())
                                    + ". --outside clip or --outside nan allows that");
                }
            }
            return Models.function(model, group, between, outside).applyAsDouble(point);
        });
        return new Predictions(table, values, List.copyOf(notes));
    }

    private static int xColumn(
            Table table, ModelFile model, String name, int axis, Options options, List<String> notes) {
        if (!model.hasPoints()
                && options.get(Option.X).isEmpty()
                && table.find(name).isEmpty()
                && table.find("x").isPresent()) {
            notes.add("the column 'x' stands for the model's " + Text.quote(name));
            return table.find("x").orElseThrow();
        }
        int column = Places.require(table, name, ". Name the one to predict from with --x");
        if (options.get(Option.X).isEmpty() && table.find(name).isEmpty()) {
            notes.add("the model's x is taken from the column at place " + name + "; --x names another");
        }
        String own = model.xColumns().get(axis);
        if (!name.equals(own) && model.xColumns().contains(name)) {
            notes.add("--x goes by order, so the column " + Text.quote(name) + " stands for the model's "
                    + Text.quote(own));
        }
        return column;
    }

    private static IntFunction<String> groupOfRow(ModelFile model, Table table, Optional<String> groupName) {
        if (groupName.isEmpty()) {
            String only = model.groups().get(0);
            return row -> only;
        }
        int column = Places.require(table, groupName.get(), ". The model has groups; name their column with --group");
        Keys keys = new Keys(table, column);
        Set<String> known = Set.copyOf(model.groups());
        List<String> groups = new ArrayList<>();
        for (int key = 0; key < keys.count(); key++) {
            if (!known.contains(keys.text(key))) {
                throw table.fault(
                        keys.firstRow(key),
                        column,
                        "the model has no group " + Text.quote(keys.text(key)) + ". Its groups are "
                                + Text.list(model.groups()));
            }
            groups.add(keys.text(key));
        }
        return row -> groups.get(keys.of(row));
    }
}
