package org.asra.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Models in several x, through each front. */
class SeveralXModelTest {
    private static final String FIXTURE = "src/test/resources/org/asra/app/cli/model-v2-points.json";
    private static final String SQUARE = "a,b,y\n0,0,1\n2,0,2\n0,2,3\n2,2,6\n";

    @TempDir
    Path folder;

    private static Run with(String input, Object... args) {
        return Run.with(input.getBytes(UTF_8), Map.of(), false, args);
    }

    @Test
    void theFileKeepsGroupsDatesLevelsAndAFallingX() {
        Path model = folder.resolve("model.json");
        String table = """
                site,size,day,y
                n,S,2024-01-03,1
                n,L,2024-01-03,2
                n,S,2024-01-01,3
                n,L,2024-01-01,6
                s,M,2024-01-02,7
                """;
        Run.solve(table, "--x=size", "--x=day", "--falling=day", "--levels=S,M,L", "--group=site", "--model", model)
                .succeeds();
        assertThat(model).hasSameTextualContentAs(Path.of(FIXTURE));

        String rows = "day,site,size\n2024-01-02,n,M\n2024-01-01,n,S\n2023-01-01,s,L\n,n,S\n";
        assertThat(with(rows, "predict", FIXTURE, "-").numbers("prediction")).containsExactly(3.5, 3, 7, Double.NaN);
        assertThat(with(rows, "predict", FIXTURE, "-", "--between=step", "--outside=nan")
                        .numbers("prediction"))
                .containsExactly(1, 3, Double.NaN, Double.NaN);
        with(rows, "predict", FIXTURE, "-", "--outside=error").fails(2, "line 4", "'L' is outside", "from M to M");
    }

    @Test
    void otherColumnsGoByOrder() {
        Path model = square();
        assertThat(with("p,q\n2,0\n", "predict", model, "-", "--x=q", "--x=p").numbers("prediction"))
                .containsExactly(3);
        assertThat(with("a,b\n2,0\n", "predict", model, "-", "--x=b", "--x=a").err())
                .contains("'b' stands for the model's 'a'");
        with("a,b\n2,0\n", "predict", model, "-", "--x=a").fails(2, "once for each");
        with("a,x\n2,0\n", "predict", model, "-").fails(2, "'b'");
        with("a,b\n2,0\n", "predict", model, "-", "--between=centered").fails(2, "linear or step");
    }

    @Test
    void aLatticeAtFinitePricesHasNoModel() {
        Path model = folder.resolve("model.json");
        Run.solve(SQUARE, "--x=a", "--x=b", "--order=total-variation(lambda=1)", "--model", model)
                .fails(2, "isotonic, antitonic or monotone");
        assertThat(model).doesNotExist();
    }

    @Test
    void theReplAndScriptsTakePoints() {
        Path model = square();
        assertThat(with("predict 1 1 2 0 model=\"%s\"\n".formatted(model))
                        .succeeds()
                        .out()
                        .lines())
                .containsExactly("3.5", "2.0");
        assertThat(with("predict 1 1 2 model=\"%s\"\n".formatted(model)).err()).contains("this one has 1");
        String script = """
                m = readModel($/%s/$)
                println m
                println([m.predict(1, 1), m.predict([1, 1]), m.predict(1, 1, between: 'step'), m.predict([[2, 0], [0, 2]])])
                """;
        assertThat(with(script.formatted(model)).succeeds().out())
                .contains("[3.5, 3.5, 1.0, [2.0, 3.0]]", "by a, b, with 4 points");
    }

    private Path square() {
        Path model = folder.resolve("model.json");
        Run.solve(SQUARE, "--x=a", "--x=b", "--model", model).succeeds();
        return model;
    }
}
