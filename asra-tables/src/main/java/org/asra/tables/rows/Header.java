package org.asra.tables.rows;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.asra.InvalidInputException;
import org.asra.tables.Cells;
import org.asra.tables.ReadOptions;
import org.asra.tables.io.SizeLimits;
import org.asra.tables.io.Text;
import org.asra.tables.numbers.Numerals;

/**
 * The line that names a table's columns, among the titles, export details and comments that may stand above it.
 *
 * @param line where it is; 0 if the table has none
 * @param names the columns' names
 * @param matches how many of the wanted names it holds
 * @param fitsRows whether most of the lines below have no more fields than it has
 * @param comment whether it starts with #
 * @param aboveNumbers whether it has no number, and the next line has
 */
public record Header(
        int line, List<String> names, int matches, boolean fitsRows, boolean comment, boolean aboveNumbers) {
    /** How many lines are searched. */
    public static final int SAMPLE = 1000;

    private static final int ROWS_COMPARED = 20;

    /** Orders lines from the least to the most like a header. */
    public static final Comparator<Header> LIKENESS = (a, b) -> Long.compare(a.score(), b.score());

    /** A line's fields, without surrounding spaces. */
    public record Line(int number, List<String> cells) {
        /** Returns the number of fields up to the last that is not empty. */
        public int width() {
            int width = cells.size();
            while (width > 0 && cells.get(width - 1).isEmpty()) {
                width--;
            }
            return width;
        }

        boolean hasNumber() {
            for (String cell : cells) {
                if (Numerals.looksNumeric(cell)) {
                    return true;
                }
            }
            return false;
        }
    }

    /**
     * Returns the likeliest header among a file's first lines that are not empty.
     *
     * @param fullRows whether every row must have all its fields, as between spaces
     */
    public static Optional<Header> find(List<Line> lines, boolean fullRows, ReadOptions options) {
        List<String> wanted = options.wanted().stream().map(Cells::key).toList();
        Integer given = options.header();
        if (given != null && given == 0) {
            return lines.stream().filter(line -> !isComment(line)).findFirst().map(Header::numbered);
        }
        Header best = null;
        boolean inData = false;
        for (int index = 0; index < lines.size(); index++) {
            Line line = lines.get(index);
            if (given != null && line.number() != given) {
                continue;
            }
            Header header = of(lines, index, fullRows, wanted);
            // Once rows have begun, a cell that spells a column's name is only data, unless the rows were export
            // details.
            inData |= best != null && best.matches > 0 && best.fitsRows && !best.comment && isData(line, best);
            if (best == null
                    || (LIKENESS.compare(header, best) > 0
                            && (!inData || (header.aboveNumbers && header.matches > best.matches)))) {
                best = header;
            }
        }
        return Optional.ofNullable(best);
    }

    /** Returns the header that was found, unless it cannot be one. */
    public static Header check(Optional<Header> found, String table, ReadOptions options) {
        Header header = found.orElseThrow(() -> new InvalidInputException(
                options.header() == null || options.header() == 0
                        ? table + " is empty: it has no header and no rows"
                        : table + " has no header on line " + options.header()));
        if (header.names.size() > SizeLimits.COLUMNS) {
            throw new InvalidInputException(table + ", line " + header.line + ": more than the limit of "
                    + SizeLimits.COLUMNS + " columns. A table has one row for each node, so it may need transposing");
        }
        if (options.header() == null
                && header.matches == 0
                && header.names.stream().allMatch(Numerals::looksNumeric)) {
            throw new InvalidInputException(table + ", line " + header.line + ": there is no header, as "
                    + Text.quote(String.join(" ", header.names)) + " is all numbers. Add one, or give --header 0"
                    + " and pick columns by number, as in --y " + header.names.size());
        }
        return header;
    }

    private static Header numbered(Line first) {
        List<String> names = IntStream.rangeClosed(1, first.cells().size())
                .mapToObj(Integer::toString)
                .toList();
        return new Header(0, names, 0, true, false, false);
    }

    private static Header of(List<Line> lines, int index, boolean fullRows, List<String> wanted) {
        Line line = lines.get(index);
        List<String> names = new ArrayList<>(line.cells());
        boolean comment = isComment(line) && !wanted.contains(Cells.key(names.get(0)));
        if (comment && names.get(0).length() > 1) {
            names.set(0, Cells.clean(names.get(0).substring(1)));
        }
        int matches = 0;
        for (String name : wanted) {
            matches += holds(names, name) ? 1 : 0;
        }
        int below = Math.min(ROWS_COMPARED, lines.size() - index - 1);
        int fitting = 0;
        for (Line row : lines.subList(index + 1, index + 1 + below)) {
            boolean split = row.cells().size() >= (fullRows ? names.size() : Math.min(2, names.size()));
            fitting += split && row.width() <= names.size() ? 1 : 0;
        }
        boolean aboveNumbers =
                below > 0 && !line.hasNumber() && lines.get(index + 1).hasNumber();
        return new Header(line.number(), names, matches, 2 * fitting > below, comment, aboveNumbers);
    }

    private static boolean holds(List<String> names, String key) {
        for (String name : names) {
            if (name.equalsIgnoreCase(key)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isComment(Line line) {
        return line.cells().get(0).startsWith("#");
    }

    private static boolean isData(Line line, Header header) {
        return header.named() > 1 ? line.hasNumber() : line.width() == 1 && line.hasNumber();
    }

    /** Returns the number of columns that have a name. */
    int named() {
        int count = 0;
        for (String name : names) {
            count += name.isEmpty() ? 0 : 1;
        }
        return count;
    }

    /** Each test outranks all those after it. */
    private long score() {
        long score = matches > 0 ? 1 : 0;
        score = 2 * score + (fitsRows ? 1 : 0);
        score = (score << Short.SIZE) + matches;
        score = 2 * score + (named() > 1 ? 1 : 0);
        score = 2 * score + (comment ? 0 : 1);
        return 2 * score + (aboveNumbers ? 1 : 0);
    }
}
