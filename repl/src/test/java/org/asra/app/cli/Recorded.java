package org.asra.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A command, with the standard output and the exit code that a release gave. In a file, the command follows {@code $ asra},
 * each line of its input follows {@code <}, and the code ends it as {@code [exit 0]}. {@code ./} is the folder to run in.
 */
record Recorded(String words, String input, String out, int code) {
    private static final Pattern ENTRY = Pattern.compile("(?m)^\\$ asra(.*)\n((?:< .*\n)*)((?s:.*?))^\\[exit (\\d+)]");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

    static List<Recorded> parse(String text) {
        return ENTRY.matcher(text)
                .results()
                .map(entry -> new Recorded(
                        entry.group(1),
                        entry.group(2).replaceAll("(?m)^< ", ""),
                        entry.group(3),
                        Integer.parseInt(entry.group(4))))
                .toList();
    }

    Run run(Path folder) {
        return run(folder, words, input);
    }

    static Run run(Path folder, String words, String input) {
        return Run.with(
                input.replace("./", folder + "/").getBytes(UTF_8),
                Map.of(),
                false,
                WORD.matcher(words)
                        .results()
                        .map(word -> word.group(1) != null ? word.group(1) : word.group())
                        .map(word -> word.replace("./", folder + "/"))
                        .toArray());
    }
}
