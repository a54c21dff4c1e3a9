package org.asra.app.repl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.asra.InvalidInputException;
import org.asra.app.io.Failures;
import org.asra.engine.Engine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Replays each fenced block of the manual that starts with {@code asra> }, and expects the very same text. The blocks of
 * one page continue one session, whose screen is 100 columns wide. A file named with no folder goes to a temporary one.
 */
class TranscriptsTest {
    private static final Path ROOT = Path.of("..");
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```\\w*\\n(asra> .*?)^```");
    private static final Pattern INPUT = Pattern.compile("(?m)^asra> (.*(?:\\n  \\.\\.\\. .*)*)");

    @TempDir
    Path folder;

    @Test
    void everyTranscriptIsTrue() throws IOException {
        List<Path> pages = new ArrayList<>(List.of(ROOT.resolve("README.md")));
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            docs.filter(page -> page.toString().endsWith(".md")).forEach(pages::add);
        }
        int replayed = 0;
        for (Path page : pages.stream().filter(Files::exists).toList()) {
            replayed += replay(page);
        }
        assertThat(replayed).isPositive();
    }

    private int replay(Path page) throws IOException {
        ByteArrayOutputStream shown = new ByteArrayOutputStream();
        PrintStream out = new PrintStream(shown, true, UTF_8);
        Screen screen = Screen.plain(out, out);
        Interpreter interpreter = new Interpreter(Engine.create(), screen, false, Map.of());
        String text = Files.readString(page).replace("\r\n", "\n");
        int prompts = 0;
        for (Matcher block = BLOCK.matcher(text); block.find(); shown.reset()) {
            for (Matcher input = INPUT.matcher(block.group(1)); input.find(); prompts++) {
                out.println(input.group());
                try {
                    interpreter.runTyped(relocated(input.group(1).replace("\n  ... ", "\n")));
                } catch (InvalidInputException e) {
                    screen.error(Failures.message(e));
                }
            }
            assertThat(shown.toString(UTF_8).replace(folder + "/", "").replace("../", ""))
                    .as(page.toString())
                    .isEqualToNormalizingNewlines(block.group(1));
        }
        assertThat(INPUT.matcher(text).results()).as("prompts in %s", page).hasSize(prompts);
        return prompts;
    }

    private String relocated(String input) {
        return input.replaceAll("(?<=[ ='])(examples|scripts)/", "../$0")
                .replaceAll("(?<=[ =])[\\w-]+\\.(json|csv|svg|png)\\b", Matcher.quoteReplacement(folder + "/") + "$0");
    }
}
