package org.asra.app.repl;

import java.util.Iterator;
import java.util.Optional;

/** Gathers lines into inputs. An input goes on while a bracket, a long string or a comment is open. */
final class Inputs {
    /** A whole command or piece of Groovy, and the line on which it starts. */
    record Input(String text, int line) {}

    /** A line that ends in one of these cannot be whole. */
    private static final String GOES_ON = "(?s).*(,|&&|\\|\\||->|[^+]\\+|[^-]-|[^.]\\*| /|=|\\?|\\\\)";

    private final Iterator<String> lines;
    private int line;

    Inputs(Iterator<String> lines) {
        this.lines = lines;
    }

    /** Returns the next input that is not blank or a comment. The last one may be unfinished. */
    Optional<Input> next() {
        while (lines.hasNext()) {
            int first = ++line;
            StringBuilder text = new StringBuilder(lines.next());
            if (first == 1 && text.indexOf("\uFEFF") == 0) {
                text.deleteCharAt(0);
            }
            if (isRemark(text.toString())) {
                continue;
            }
            while (isUnfinished(text.toString()) && lines.hasNext()) {
                text.append('\n').append(lines.next());
                line++;
            }
            return Optional.of(new Input(text.toString(), first));
        }
        return Optional.empty();
    }

    /** Returns whether the last input of a text, which may hold several, needs another line. */
    static boolean needsMore(String text) {
        Inputs inputs = new Inputs(text.lines().iterator());
        String last = "";
        for (Optional<Input> input = inputs.next(); input.isPresent(); input = inputs.next()) {
            last = input.get().text();
        }
        return isUnfinished(last);
    }

    private static boolean isRemark(String line) {
        String text = line.strip();
        return text.isEmpty() || text.startsWith("#") || text.startsWith("//");
    }

    private static boolean isUnfinished(String text) {
        StringBuilder code = new StringBuilder();
        int depth = 0;
        for (int at = 0; at < text.length(); ) {
            int end = endOfStringOrComment(text, at);
            if (end < 0) {
                return true;
            }
            char c = text.charAt(at);
            if (end == at) {
                depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
                code.append(c);
            } else if (c != '/') {
                code.append('"');
            }
            at = Math.max(end, at + (c == '\\' ? 2 : 1));
        }
        boolean isCommand =
                Line.parse(text).flatMap(parts -> Command.named(parts.name())).isPresent();
        return depth > 0
                || (depth == 0 && !isCommand && endsInOperator(code.toString().strip()));
    }

    private static boolean endsInOperator(String code) {
        return code.substring(Math.max(0, code.length() - 2)).matches(GOES_ON);
    }

    /** Returns where a string or comment that starts here ends: here if none does, and −1 if it is still open. */
    private static int endOfStringOrComment(String text, int start) {
        for (String[] marks : new String[][] {{"/*", "*/"}, {"'''", "'''"}, {"\"\"\"", "\"\"\""}}) {
            if (text.startsWith(marks[0], start)) {
                int close = text.indexOf(marks[1], start + marks[0].length());
                return close < 0 ? -1 : close + marks[1].length();
            }
        }
        char quote = text.charAt(start);
        boolean isComment = text.startsWith("//", start);
        if (!isComment && quote != '"' && quote != '\'') {
            return start;
        }
        int at = start + 1;
        while (at < text.length() && text.charAt(at) != '\n' && (isComment || text.charAt(at) != quote)) {
            at += !isComment && text.charAt(at) == '\\' ? 2 : 1;
        }
        return Math.min(at + 1, text.length());
    }
}
