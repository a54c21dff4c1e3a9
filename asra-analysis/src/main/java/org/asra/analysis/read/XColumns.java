package org.asra.analysis.read;

import java.util.ArrayList;
import java.util.List;
import org.asra.InvalidInputException;
import org.asra.analysis.Option;
import org.asra.analysis.Options;
import org.asra.analysis.dataset.Roles;
import org.asra.tables.Table;
import org.asra.tables.io.Text;

/** Finds the columns that {@code --x} and {@code --falling} name, each of which may repeat. */
final class XColumns {
    private XColumns() {}

    /** Returns the columns that are reversed, which must be among the x. */
    static List<Integer> falling(Table table, Options options, List<Integer> predictors) {
        List<Integer> falling = named(table, options, Option.FALLING);
        for (int column : falling) {
            if (!predictors.contains(column)) {
                throw new InvalidInputException("--falling reverses an x, but " + Text.quote(Roles.name(table, column))
                        + " is not among the columns that order the rows. Name it with --x too");
            }
        }
        return falling;
    }

    /** An option's values are kept one to a line, but the name of a column may also have two lines. */
    static List<Integer> named(Table table, Options options, Option option) {
        String given = options.get(option).orElse("");
        List<String> lines = given.lines().toList();
        boolean wrapped = lines.size() > 1
                && table.find(lines.get(0)).isEmpty()
                && table.find(given).isPresent();
        List<Integer> columns = new ArrayList<>();
        for (String name : wrapped ? List.of(given) : lines) {
            int column = Places.require(table, name, "");
            if (columns.contains(column)) {
                throw new InvalidInputException(
                        option.flag() + " names the column " + Text.quote(Roles.name(table, column)) + " twice");
            }
            columns.add(column);
        }
        return List.copyOf(columns);
    }
}
