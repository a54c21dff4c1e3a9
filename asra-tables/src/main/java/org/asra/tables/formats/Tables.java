package org.asra.app.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.function.Consumer;
import org.asra.InvalidInputException;
import org.asra.app.io.Encodings;
import org.asra.app.io.Source;

/** Reads a table from whatever kind of file holds it. */
public final class Tables {
    private Tables() {}

    /**
     * Reads a table that has at least one row.
     *
     * @param notes hears of each guess that a user should check
     * @throws InvalidInputException if the file cannot be read, is malformed, or is ambiguous
     */
    public static Table read(Source source, ReadOptions options, Consumer<String> notes) {
        String magic = new String(source.head(4), ISO_8859_1);
        if (magic.equals("ÐÏ\021à")) {
            throw new InvalidInputException(source.name()
                    + " is an old .xls workbook, or has a password. Save it as .xlsx with no password, or as CSV");
        }
        Table table;
        if (magic.equals("PK\003\004")) {
            table = Workbook.read(source, options, notes);
        } else if (options.sheet() != null) {
            throw new InvalidInputException("--sheet is for Excel workbooks, and " + source.name() + " is not one");
        } else if (isSwc(source)) {
            table = Encodings.read(source, options.encoding(), note -> {}, text -> Swc.read(source.name(), text));
        } else {
            table = Encodings.read(
                    source, options.encoding(), notes, text -> Delimited.read(source.name(), text, options, notes));
        }
        if (table.rowCount() == 0) {
            throw new InvalidInputException(table.name() + " has no rows of data");
        }
        return table;
    }

    /** Returns whether the source is read as an SWC neuron. */
    public static boolean isSwc(Source source) {
        return source.hasExtension(".swc");
    }
}
