package org.asra.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Levels, infinite x and serial dates, through models, saved trees and pictures. */
class KindsOfXTest {
    private static final Path FIXTURES = Path.of("src/test/resources/org/asra/app");

    @TempDir
    Path folder;

    private static Run with(String input, Object... args) {
        return Run.with(input.getBytes(UTF_8), Map.of(), false, args);
    }

    private Path model(String table, String fixture, String option) {
        Path model = folder.resolve("model.json");
        Run.solve(table, option, "--model", model, "--plot", folder.resolve("fit.svg"))
                .succeeds();
        assertThat(model).hasSameTextualContentAs(FIXTURES.resolve(fixture));
        return model;
    }

    @Test
    void aModelKeepsItsLevels() {
        Path model = model("x,y\nhigh,8\nLow,2\n", "cli/model-v2-levels.json", "--levels=low,mid,high");
        assertThat(with("x\nmid\nhigh\nNA\n", "predict", model, "-").numbers("prediction"))
                .containsExactly(5, 8, Double.NaN);
        with("x\n2\n", "predict", model, "-").fails(2, "line 2", "not among the levels");
        assertThat(contentOf(folder.resolve("fit.svg").toFile())).contains(">low<", ">high<");
    }

    @ParameterizedTest
    @ValueSource(strings = {"linear", "step", "centered"})
    void besideAnInfiniteKnotTheFiniteOneHolds(String between) {
        Path model = model("x,y\n-inf,0\n1,2\ninf,8\n", "cli/model-v2-infinite.json", "--x=x");
        assertThat(with("x\n-inf\n-1e300\n1\n1e300\ninf\n", "predict", model, "-", "--between", between)
                        .numbers("prediction"))
                .containsExactly(0, 2, 2, 2, 8);
        assertThat(contentOf(folder.resolve("fit.svg").toFile()))
                .contains(">-inf<", ">inf<")
                .doesNotContain("NaN");
    }

    @Test
    void aModelOfDatesTakesExcelsSerialDates() {
        Path model = folder.resolve("model.json");
        Run.solve("x,y\n2024-01-01,0\n2024-01-05,4\n", "--model", model).succeeds();
        Run run = with("x\n45293\n45294.5\n", "predict", model, "-");
        assertThat(run.numbers("prediction")).containsExactly(1, 2.5);
        assertThat(run.err()).contains("'45293' as 2024-01-02");
        assertThat(with("x\n19724\n", "predict", model, "-", "--dates", "none").numbers("prediction"))
                .containsExactly(1);
    }

    @Test
    void theReplPredictsAtALoneLevel() throws IOException {
        Path table = Files.writeString(folder.resolve("levels.csv"), "x,y\nlow,1\nhigh,5\n");
        assertThat(with("load \"%s\" levels=low,high\npredict high\n".formatted(table))
                        .succeeds()
                        .out())
                .isEqualToIgnoringNewLines("5.0");
    }

    @Test
    void aSavedTreeKeepsItsLevels() {
        Path fixture = FIXTURES.resolve("tree/version-2-levels.json");
        Path saved = folder.resolve("tree.json");
        Path fit = folder.resolve("fit.csv");
        with("open \"%s\"\nsave \"%s\"\nnode 3 x=mid y=6\nexport \"%s\"\n".formatted(fixture, saved, fit))
                .succeeds();
        assertThat(saved).hasSameTextualContentAs(fixture);
        assertThat(contentOf(fit.toFile())).contains("1,high,4.0,5.0", "3,mid,6.0,5.0");
    }
}
