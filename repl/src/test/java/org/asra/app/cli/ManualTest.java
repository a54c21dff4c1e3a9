package org.asra.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the {@code ./asra} commands of the README and the manual. Those in an {@code sh} block must succeed, and those in
 * a {@code console} block must also print what follows them.
 */
class ManualTest {
    private static final Path ROOT = Path.of("..");
    private static final Pattern BLOCK = Pattern.compile("```(sh|console)\n(.*?)```", Pattern.DOTALL);
    private static final Pattern COMMAND = Pattern.compile(
            "(?m)^(?:\\$ )?(?:printf '(?<input>.*)' \\| )?\\./asra(?<words>[^#\n]*).*\n(?<output>(?:[^$].*\n)*?)(?=\\$|\\./asra|\\z)");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|([^\\s()]+)");

    @TempDir
    Path folder;

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(ROOT.resolve("README.md"), ROOT.resolve("CONTRIBUTING.md")),
                            docs.filter(page -> page.toString().endsWith(".md")))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void theCommandsDoWhatThePageSays(Path page) {
        for (MatchResult block : find(BLOCK, page)) {
            int count = 0;
            for (Matcher command = COMMAND.matcher(block.group(2)); command.find(); count++) {
                Run run = run(command);
                // The tests need no system package, and a PNG needs fonts.
                if (!run.err().contains("a PNG needs fonts")) {
                    run.succeeds();
                }
                if (block.group(1).equals("console")) {
                    assertThat(run.out() + run.err()).isEqualToNormalizingNewlines(command.group("output"));
                }
            }
            assertThat(block.group(2).lines().filter(line -> line.contains("./asra")))
                    .hasSize(count);
        }
    }

    @Test
    void theReadmesPicturesAreThoseThatTheirCommandsDraw() throws IOException {
        Matcher command = COMMAND.matcher(
                find(BLOCK, ROOT.resolve("docs/pictures.md")).get(0).group(2));
        while (command.find()) {
            run(command).succeeds();
        }
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            assertThat(docs.filter(file -> file.toString().endsWith(".svg")))
                    .isNotEmpty()
                    .allSatisfy(picture ->
                            assertThat(folder.resolve(picture.getFileName())).hasSameTextualContentAs(picture, UTF_8));
        }
    }

    private Run run(Matcher command) {
        String input = command.group("input") == null ? "" : command.group("input");
        return Run.with(
                input.replace("\\n", "\n").replace("examples/", "../examples/").getBytes(UTF_8),
                Map.of(),
                false,
                WORD.matcher(command.group("words"))
                        .results()
                        .map(word -> word.group(1) != null ? word.group(1) : placed(word.group(2)))
                        .toArray());
    }

    /** Examples and scripts are read from the checkout, and every other file lies in the temporary folder. */
    private String placed(String word) {
        if (word.startsWith("examples/") || word.startsWith("scripts/")) {
            return ROOT.resolve(word).toString();
        }
        return word.matches(".*\\.(csv|json|svg|png)")
                ? folder.resolve(Path.of(word).getFileName()).toString()
                : word;
    }

    private static List<MatchResult> find(Pattern pattern, Path page) {
        return pattern.matcher(contentOf(page.toFile(), UTF_8)).results().toList();
    }
}
