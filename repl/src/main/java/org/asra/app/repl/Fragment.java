package org.asra.app.repl;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jline.reader.CompletingParsedLine;

/**
 * The part of a word that Tab completes, such as the member in {@code solve(t).obj}, with what it may become.
 *
 * @param word the text just before the cursor
 * @param quote the quote that was typed before it, and that a whole name closes; else empty
 * @param isCommandWord whether a name must be quoted as the words of a command are
 */
record Fragment(
        String line, int cursor, String word, String quote, boolean isCommandWord, Supplier<Stream<String>> names)
        implements CompletingParsedLine {
    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
        String name = candidate.toString();
        boolean needsQuote =
                isCommandWord && !name.isEmpty() && !Line.quote(name).equals(name);
        String mark = quote.isEmpty() && needsQuote ? "\"" : quote;
        if (mark.isEmpty()) {
            return name;
        }
        if (isCommandWord) {
            return mark + name.replace(mark, mark + mark) + (complete ? mark : "");
        }
        return mark + name.replace(mark, "\\" + mark) + (isWhole(name) && !line.startsWith(mark, cursor) ? mark : "");
    }

    private boolean isWhole(String name) {
        return names.get().filter(other -> other.startsWith(name)).toList().equals(List.of(name));
    }

    @Override
    public int rawWordCursor() {
        return rawWordLength();
    }

    @Override
    public int rawWordLength() {
        return quote.length() + word.length();
    }

    @Override
    public int wordCursor() {
        return word.length();
    }

    @Override
    public int wordIndex() {
        return 0;
    }

    @Override
    public List<String> words() {
        return List.of(word);
    }
}
