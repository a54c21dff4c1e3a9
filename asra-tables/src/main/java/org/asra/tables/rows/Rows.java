package org.asra.tables.rows;

import java.util.function.Consumer;
import org.asra.InvalidInputException;
import org.asra.tables.Cells;
import org.asra.tables.Table;
import org.asra.tables.TableBuilder;
import org.asra.tables.io.SizeLimits;
import org.asra.tables.io.Text;
import org.asra.tables.numbers.Numerals;

/** Takes the fields of the lines below a header, and decides of each line whether it is a row, nothing, or a fault. */
public final class Rows {
    private final String name;
    private final Header header;
    private final int width;
    private final int namedWidth;
    private final char separator;
    private final TableBuilder table;
    private final Tally comments = new Tally();
    private final Tally shortRows = new Tally();
    private final Tally unnamed = new Tally();
    private final Tally footer = new Tally();
    private String footerText = "";
    private int line;
    private int fields;
    private boolean spills;
    private boolean hash;
    private boolean quoted;
    private boolean anyQuotes;

    /** The separator is 0 for a workbook, whose cells know their columns. */
    public Rows(String name, Header header, char separator) {
        this.name = name;
        this.header = header;
        this.separator = separator;
        namedWidth = new Header.Line(0, header.names()).width();
        width = header.names().size();
        table = new TableBuilder(name, header.names());
    }

    public void begin(int line) {
        this.line = line;
        fields = 0;
        spills = false;
        hash = false;
        quoted = false;
    }

    public void add(String cell) {
        char[] text = cell.toCharArray();
        add(text, 0, text.length, false);
    }

    public void add(char[] text, int offset, int length, boolean inQuotes) {
        if (length > SizeLimits.CELL_LENGTH) {
            throw fault(
                    line,
                    "field " + (fields + 1) + " is longer than the limit of " + SizeLimits.CELL_LENGTH
                            + " characters. Look for a quote that is not closed");
        }
        int start = offset;
        int end = offset + length;
        while (start < end && Cells.isBlank(text[start])) {
            start++;
        }
        while (start < end && Cells.isBlank(text[end - 1])) {
            end--;
        }
        char first = start < end ? text[start] : ' ';
        anyQuotes |= inQuotes;
        if (fields == 0) {
            hash = first == '#' && !inQuotes;
            quoted = inQuotes;
        }
        if (fields++ >= width) {
            spills |= start < end;
        } else if (first == '\'' || first == '"' || !table.asciiCell(text, start, end - start)) {
            table.cell(unusual(new String(text, start, end - start), inQuotes));
        }
    }

    public void end() {
        // Alone on its line, "" is how a table of one column writes a missing value.
        if (!spills && table.pendingRowIsEmpty() && !(quoted && width == 1)) {
            table.dropPendingRow();
        } else if (hash && isComment()) {
            comments.add(line);
            table.dropPendingRow();
        } else if (fields == 1 && isFootnote(table.pendingCell(0))) {
            footerText = footer.count == 0 ? table.pendingCell(0) : footerText;
            footer.add(line);
            table.dropPendingRow();
        } else {
            checkFields();
            table.endRow(line);
        }
    }

    public Table finish(Consumer<String> notes) {
        if (comments.count > 0) {
            notes.accept(comments.place() + " starts with #, and is skipped as a comment");
        }
        if (shortRows.count > 0) {
            notes.accept(shortRows.place() + " has fewer fields than the header; the last cells are taken as empty");
        }
        if (unnamed.count > 0) {
            notes.accept(
                    unnamed.place()
                            + " has a number to the right of the header's last name; a decimal comma needs quotes, as in \"1,5\"");
        }
        if (footer.count > 0) {
            notes.accept(footer.place() + " is skipped as a footnote: " + Text.quote(footerText));
        }
        return table.build(
                switch (separator) {
                    case ',' -> anyQuotes ? Table.Dialect.POINTS : Table.Dialect.BARE_POINTS;
                    case '\0' -> Table.Dialect.POINTS;
                    case ';' -> Table.Dialect.SEMICOLONS;
                    default -> Table.Dialect.NEUTRAL;
                });
    }

    private static String unusual(String text, boolean inQuotes) {
        boolean paddedQuotes = !inQuotes && text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
        return Cells.unguard(
                Cells.clean(paddedQuotes ? text.substring(1, text.length() - 1).replace("\"\"", "\"") : text));
    }

    /** An id such as #7 or a cell such as #N/A starts a row, and not a comment. */
    private boolean isComment() {
        String first = table.pendingCell(0);
        return separator == 0
                ? fields == 1 && first.startsWith("# ")
                : fields < namedWidth || spills || first.startsWith("# ") || (first.equals("#") && separator == ' ');
    }

    private boolean isFootnote(String text) {
        return text.equals("```") || (namedWidth > 1 && text.contains(": "));
    }

    private void checkFields() {
        if (footer.count > 0) {
            throw fault(footer.first, Text.quote(footerText) + " stands among the rows, but has only one field");
        }
        if (spills && separator == 0) {
            throw fault(line, "a cell lies to the right of the header, which is on line " + header.line());
        }
        if (spills || (fields < namedWidth && separator == ' ')) {
            throw fault(
                    line,
                    Text.count(fields, "field") + ", but the header"
                            + (header.line() > 0 ? " on line " + header.line() : "") + " has "
                            + Text.count(namedWidth, "name") + ". "
                            + (separator == ' '
                                    ? "Between spaces, write NA for an empty cell and put quotes round a text of several words"
                                    : "Add the missing names, or put quotes round a cell that holds the separator, as in \"1,5\"")
                            + ". If the file is cut wrongly, give --separator or --header");
        }
        if (fields < namedWidth && separator != 0) {
            shortRows.add(line);
        }
        if (separator == ','
                && Math.min(fields, width) > namedWidth
                && Numerals.looksNumeric(table.pendingCell(namedWidth))) {
            unnamed.add(line);
        }
    }

    private InvalidInputException fault(int at, String cause) {
        return new InvalidInputException(name + ", line " + at + ": " + cause);
    }

    /** The lines of one kind: how many, and the first. */
    private final class Tally {
        private int count;
        private int first;

        void add(int at) {
            first = count++ == 0 ? at : first;
        }

        String place() {
            return name + ", line " + first + (count > 1 ? " (like " + (count - 1) + " more)" : "");
        }
    }
}
