package org.asra.tables.rows;

import java.util.ArrayList;
import java.util.List;

/** Splits a line at runs of spaces and tabs. A field in double quotes may hold them. */
public final class SpacedFields {
    private SpacedFields() {}

    public static List<String> split(String line) {
        List<String> words = new ArrayList<>();
        int at = 0;
        while (at < line.length()) {
            if (line.charAt(at) <= ' ') {
                at++;
                continue;
            }
            int close = line.charAt(at) == '"' ? closingQuote(line, at) : -1;
            int end = close >= 0 ? close + 1 : at;
            while (end < line.length() && line.charAt(end) > ' ') {
                end++;
            }
            words.add(close == end - 1 ? line.substring(at + 1, close).replace("\"\"", "\"") : line.substring(at, end));
            at = end;
        }
        return words;
    }

    private static int closingQuote(String line, int opening) {
        int at = line.indexOf('"', opening + 1);
        while (at >= 0 && line.startsWith("\"\"", at)) {
            at = line.indexOf('"', at + 2);
        }
        return at;
    }
}
