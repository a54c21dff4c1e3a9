package org.asra.app.script;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.asra.app.repl.Piped;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the scripts in scripts/, and those of the manual. */
class ExamplesTest {
    @TempDir
    Path folder;

    @Test
    void paper() {
        assertThat(Piped.run("", "run", "../scripts/paper.groovy").success()).isEqualTo("""
                add 1: t = [], x = [4.0], z = []
                add 2: t = [-1.0], x = [3.0, 3.0], z = [-1.0]
                add 3: t = [], x = [3.0, 3.0, 2.0], z = [-1.0, 0.0]
                add 4: t = [1.0, 4.0], x = [4.0, 4.0, 4.0, 4.0], z = [-2.0, 2.0, 4.0]
                add 5: t = [0.0, -3.0], x = [3.0, 3.0, 3.0, 4.0, 1.0], z = [-1.0, 0.0, 4.0, -3.0]
                objective 20.75, 3 blocks
                """);
    }

    /** A block's fit is −ln(mean(exp(−a y))) / a. */
    @Test
    void linex() {
        assertThat(Piped.run("", "run", "../scripts/linex.groovy").success()).isEqualTo("""
                quadratic    [1.0, 3.0, 3.0, 3.0, 6.0, 6.0]
                linex(a=2)   [1.0, 2.337, 2.337, 3.0, 5.337, 5.337]
                linex(a=-2)  [1.0, 3.522, 3.522, 3.522, 6.663, 6.663]
                """);
    }

    /** Two blocks, at 1/3 and 1, whose centers are the scores 0.3 and 0.9. */
    @Test
    void calibrate() throws IOException {
        Path scores = Files.writeString(folder.resolve("s.csv"), "score,outcome\n0.1,1\n0.3,0\n0.5,0\n0.9,1\n");
        Path model = folder.resolve("model.json");

        assertThat(Piped.run("", "run", "../scripts/calibrate.groovy", scores.toString(), model.toString())
                        .success())
                .isEqualTo("""
                        Brier score on these rows: 0.2900 raw, 0.1667 calibrated
                        score 0.1 -> probability 0.333
                        score 0.3 -> probability 0.333
                        score 0.5 -> probability 0.556
                        score 0.7 -> probability 0.778
                        score 0.9 -> probability 1.000
                        """);
        assertThat(model).isNotEmptyFile();
        assertThat(Piped.run("", "run", "../scripts/calibrate.groovy").success())
                .hasLineCount(6);
    }

    /** A block with k returns in n sales, whose edges pull it down by z in all, has the fit p = (k − z p (1 − p)) / n. */
    @Test
    void hierarchy() {
        assertThat(Piped.run("", "run", "../scripts/hierarchy.groovy").success())
                .contains(
                        "sandals    0.083 -> 0.211  block 2",
                        "graters    0.250 -> 0.047  block 3",
                        "blenders   0.160 -> 0.140  block 5",
                        "rakes      0.093 -> 0.100  block 1");
    }

    /** The page's blocks of Groovy make one script, and their asserts check what it says of them. */
    @Test
    void theManualsScriptsRun() throws IOException {
        String script = Pattern.compile("(?ms)^```groovy\\R(.*?)^```")
                .matcher(Files.readString(Path.of("../docs/scripts.md")))
                .results()
                .map(block -> "if (true) {\n" + block.group(1).replace("'examples/", "'../examples/") + "}\n")
                .collect(Collectors.joining());
        Path file = Files.writeString(folder.resolve("manual.groovy"), script);

        assertThat(Piped.run("", "run", file.toString()).success()).isEqualTo("2.5 -0.5 3.25\n");
    }
}
