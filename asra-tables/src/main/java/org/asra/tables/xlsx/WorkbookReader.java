package org.asra.tables.xlsx;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.asra.InvalidInputException;
import org.asra.tables.Cells;
import org.asra.tables.ReadOptions;
import org.asra.tables.Table;
import org.asra.tables.TableReader;
import org.asra.tables.io.SizeLimits;
import org.asra.tables.io.Source;
import org.asra.tables.io.Text;
import org.asra.tables.numbers.Decimals;
import org.asra.tables.rows.Header;
import org.asra.tables.rows.Rows;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads one sheet of an Excel workbook. A formula gives its stored result, and a date becomes ISO 8601 text. */
public final class WorkbookReader implements TableReader {
    private static final String ZIP = "PK\003\004";
    private static final String OLE = "ÐÏ\021à";

    /** The parts of a number format that are shown as they are: quoted text, colours and locales, and escapes. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|(?i)general");

    private static final Pattern DATE_CODES = Pattern.compile("[dmyhsDMYHS]");
    private static final Pattern DURATION = Pattern.compile("\\[[hmsHMS]+]");

    @Override
    public boolean recognizes(Source source) {
        return List.of(ZIP, OLE).contains(magic(source));
    }

    @Override
    public Table read(Source source, ReadOptions options, Consumer<String> notes) {
        if (magic(source).equals(OLE)) {
            throw new InvalidInputException(source.name()
                    + " is an old .xls workbook, or has a password. Save it as .xlsx with no password, or as CSV");
        }
        try {
            checkUnpackedSize(source);
            try (InputStream in = source.open();
                    ReadableWorkbook book = new ReadableWorkbook(in, new ReadingOptions(true, false))) {
                List<Sheet> sheets = book.getSheets().toList();
                Sheet sheet = options.sheet() != null
                        ? named(source, sheets, options.sheet())
                        : likeliest(source, sheets, options, notes);
                return read(source.name() + ", sheet " + Text.quote(sheet.getName()), sheet, options, notes);
            }
        } catch (InvalidInputException | CancellationException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library reports a malformed part with whatever exception it happens to meet.
            InvalidInputException error = new InvalidInputException(
                    source.name() + " is a zip file, but not a sound .xlsx workbook. Save it again as .xlsx or CSV");
            error.initCause(e);
            throw error;
        }
    }

    private static String magic(Source source) {
        return new String(source.head(ZIP.length()), StandardCharsets.ISO_8859_1);
    }

    /** Counts the bytes themselves, since the sizes that a zip file declares may be false. */
    private static void checkUnpackedSize(Source source) throws IOException {
        long limit = SizeLimits.unpackedSize(source.size());
        long total = 0;
        try (InputStream in = source.open();
                ZipFile zip = ZipFile.builder()
                        .setSeekableByteChannel(new SeekableInMemoryByteChannel(in.readAllBytes()))
                        .get()) {
            byte[] buffer = new byte[1 << 16];
            for (Iterator<ZipArchiveEntry> parts = zip.getEntries().asIterator(); parts.hasNext(); ) {
                try (InputStream part = zip.getInputStream(parts.next())) {
                    for (int read; total <= limit && (read = part.read(buffer)) >= 0; ) {
                        total += read;
                    }
                }
            }
        }
        if (total > limit) {
            throw new InvalidInputException(source.name() + " unpacks to more than the limit of " + (limit >> 20)
                    + " MB for a workbook of its size. Save the sheet as CSV");
        }
    }

    private static Sheet named(Source source, List<Sheet> sheets, String name) {
        return sheets.stream()
                .filter(sheet -> Cells.key(sheet.getName()).equals(Cells.key(name)))
                .findFirst()
                .or(() -> sheets.stream()
                        .filter(sheet -> Integer.toString(sheet.getIndex() + 1).equals(name))
                        .findFirst())
                .orElseThrow(() -> new InvalidInputException(
                        source.name() + " has no sheet " + Text.quote(name) + ". Its sheets are " + names(sheets)));
    }

    /** Returns the first visible sheet of those that hold the most of the wanted columns. */
    private static Sheet likeliest(Source source, List<Sheet> sheets, ReadOptions options, Consumer<String> notes)
            throws IOException {
        if (sheets.size() == 1) {
            return sheets.get(0);
        }
        Sheet best = sheets.get(0);
        int most = -1;
        for (Sheet sheet : sheets) {
            if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                int matches = header(sheet, options).map(Header::matches).orElse(-1);
                best = matches > most ? sheet : best;
                most = Math.max(most, matches);
            }
        }
        notes.accept(source.name() + " has the sheets " + names(sheets) + "; " + Text.quote(best.getName())
                + " is read, and --sheet names another");
        return best;
    }

    private static String names(List<Sheet> sheets) {
        return Text.list(sheets.stream().map(Sheet::getName).toList());
    }

    private static Optional<Header> header(Sheet sheet, ReadOptions options) throws IOException {
        try (Stream<Row> rows = sheet.openStream()) {
            List<Header.Line> lines = rows.map(WorkbookReader::line)
                    .filter(line -> line.width() > 0)
                    .limit(Header.SAMPLE)
                    .toList();
            // A sheet's rows have no length of their own, so each is padded to the longest.
            int width = lines.stream().mapToInt(Header.Line::width).max().orElse(0);
            return Header.find(lines.stream().map(line -> padded(line, width)).toList(), false, options);
        }
    }

    private static Header.Line padded(Header.Line line, int width) {
        List<String> cells = new ArrayList<>(line.cells());
        while (cells.size() < width) {
            cells.add("");
        }
        return new Header.Line(line.number(), cells);
    }

    private static Table read(String name, Sheet sheet, ReadOptions options, Consumer<String> notes)
            throws IOException {
        Header header = Header.check(header(sheet, options), name, options);
        Rows rows = new Rows(name, header, '\0');
        try (Stream<Row> stream = sheet.openStream()) {
            stream.filter(row -> row.getRowNum() > header.line()).forEachOrdered(row -> {
                rows.begin(row.getRowNum());
                line(row).cells().forEach(rows::add);
                rows.end();
            });
        }
        return rows.finish(notes);
    }

    private static Header.Line line(Row row) {
        List<String> cells = new ArrayList<>();
        row.forEach(cell -> cells.add(Cells.clean(text(cell))));
        Header.Line line = new Header.Line(row.getRowNum(), cells);
        return new Header.Line(line.number(), cells.subList(0, line.width()));
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (cell.getValue() instanceof BigDecimal number) {
            return isDate(cell) ? date(cell, number.doubleValue()) : number(number.doubleValue());
        }
        if (cell.getType() == CellType.FORMULA && cell.getValue() == null) {
            return "=" + cell.getFormula(); // never calculated, which is not the same as missing
        }
        return cell.getType() == CellType.ERROR ? String.valueOf(cell.getRawValue()) : cell.getText();
    }

    private static String number(double value) {
        return value == (long) value && Math.abs(value) < 0x1p53 ? Long.toString((long) value) : Decimals.text(value);
    }

    private static boolean isDate(Cell cell) {
        Integer id = cell.getDataFormatId();
        if (id == null || id == 0) {
            return false;
        }
        // The formats that the file format itself defines as dates and times, East Asian ones included.
        if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || id == 45 || id == 47 || (id >= 50 && id <= 58)) {
            return true;
        }
        String format = cell.getDataFormatString();
        return format != null
                && !DURATION.matcher(format).find()
                && DATE_CODES.matcher(LITERALS.matcher(format).replaceAll("")).find();
    }

    private static String date(Cell cell, double serial) {
        LocalDateTime time = cell.asDate();
        if (serial < 1) {
            return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
        }
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
    }
}
