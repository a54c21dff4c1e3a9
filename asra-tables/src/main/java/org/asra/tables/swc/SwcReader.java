package org.asra.app.table;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import org.asra.InvalidInputException;
import org.asra.app.io.Encodings.Decoded;
import org.asra.app.io.Text;

/** Reads a neuron in the SWC format: one sample a line, in seven fields whose meaning is fixed by their place. */
final class Swc {
    private static final List<String> COLUMNS = List.of("id", "type", "x", "y", "z", "radius", "parent");

    private Swc() {}

    static Table read(String name, Decoded text) throws IOException {
        TableBuilder table = new TableBuilder(name, COLUMNS);
        try (Reader reader = text.open()) {
            Lines lines = new Lines(name, reader);
            boolean first = true;
            for (String line = lines.next(); line != null; line = lines.next()) {
                List<String> fields = fields(line);
                if (fields.isEmpty() || (first && isHeader(fields))) {
                    continue;
                }
                first = false;
                // Some programs add fields of their own after the seven.
                if (fields.size() < COLUMNS.size() || !Numerals.looksNumeric(fields.get(0))) {
                    throw new InvalidInputException(name + ", line " + lines.number() + ": " + Text.quote(line)
                            + " is not an SWC sample, which has 7 numbers: " + String.join(" ", COLUMNS));
                }
                fields.subList(0, COLUMNS.size()).forEach(table::cell);
                table.endRow(lines.number());
            }
        }
        return table.build();
    }

    private static boolean isHeader(List<String> fields) {
        return fields.size() >= COLUMNS.size() && fields.stream().noneMatch(Numerals::looksNumeric);
    }

    private static List<String> fields(String line) {
        int comment = line.indexOf('#');
        String data = comment >= 0 ? line.substring(0, comment) : line;
        List<String> words = Words.split(data);
        // Commas separate fields unless spaces already do, and then they are decimal marks.
        boolean commas = words.size() < COLUMNS.size() || words.get(0).endsWith(",");
        return commas ? Words.split(data.replace(',', ' ')) : words;
    }
}
