package org.asra.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the {@code ./asra} commands of the README and the manual in a shell. Those in an {@code sh} block must succeed,
 * and those in a {@code console} block must also print what follows them.
 */
@DisabledOnOs(OS.WINDOWS)
class ShellExamplesIT {
    private static final Path ROOT = Path.of("..");
    private static final Pattern BLOCK = Pattern.compile("```(sh|console)\n(.*?)```", Pattern.DOTALL);

    @TempDir
    Path folder;

    @BeforeEach
    void standInForTheCheckout() throws IOException {
        Files.createDirectory(folder.resolve("docs"));
        Path examples = Files.createDirectory(folder.resolve("examples"));
        for (Path example : files("examples")) {
            Files.copy(example, examples.resolve(example.getFileName()));
        }
        Path launcher = Files.writeString(
                folder.resolve("asra"),
                "#!/bin/sh\nexec '%s' -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -jar '%s' \"$@\"\n"
                        .formatted(
                                Path.of(System.getProperty("java.home"), "bin", "java"),
                                Path.of("target", "asra.jar").toAbsolutePath()));
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
    }

    static Stream<Path> pages() throws IOException {
        return Stream.concat(Stream.of(ROOT.resolve("README.md")), files("docs").stream())
                .filter(page ->
                        blocks(page).stream().anyMatch(block -> block.group(2).contains("./asra")));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void theCommandsDoWhatThePageSays(Path page) throws Exception {
        for (MatchResult block : blocks(page)) {
            if (block.group(1).equals("console")) {
                for (String exchange : block.group(2).substring("$ ".length()).split("(?m)^\\$ ", -1)) {
                    String[] commandAndOutput = exchange.split("\n", 2);
                    assertThat(run(commandAndOutput[0])).isEqualTo(commandAndOutput[1]);
                }
            } else {
                for (String line : block.group(2)
                        .lines()
                        .filter(each -> each.contains("./asra"))
                        .toList()) {
                    run(line);
                }
            }
        }
    }

    @Test
    void theReadmesPictureIsTheOneThatItsCommandDraws() throws Exception {
        run(blocks(ROOT.resolve("docs/pictures.md")).get(0).group(2));
        assertThat(folder.resolve("docs/fit.svg")).hasSameTextualContentAs(ROOT.resolve("docs/fit.svg"), UTF_8);
    }

    /** Returns all that a command prints, once it has succeeded. */
    private String run(String command) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder("sh", "-c", command)
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().keySet().retainAll(List.of("PATH"));
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        int code = process.waitFor();
        // The tests need no system package, and a PNG needs fonts.
        if (!(command.contains(".png") && output.contains("fontconfig"))) {
            assertThat(code).as("%s%n%s", command, output).isZero();
        }
        return output;
    }

    private static List<MatchResult> blocks(Path page) {
        return BLOCK.matcher(contentOf(page.toFile(), UTF_8)).results().toList();
    }

    private static List<Path> files(String folder) throws IOException {
        try (Stream<Path> files = Files.list(ROOT.resolve(folder))) {
            return files.sorted().toList();
        }
    }
}
