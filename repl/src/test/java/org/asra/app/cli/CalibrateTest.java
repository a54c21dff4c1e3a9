package org.asra.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.asra.app.repl.Piped;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scores, classes, bands and targets, from each front. */
class CalibrateTest {
    private static final Path FIXTURES = Path.of("src/test/resources/org/asra/app/cli");
    private static final String FORECASTS = "sharp,flat,won\n0.1,0.5,no\n0.4,0.5,yes\n0.6,0.5,no\n0.8,0.5,yes\n";
    private static final String DOSES = "x,y,n\n1,1,20\n2,5,20\n3,4,20\n4,18,20\n";
    private static final String CLASSES = """
            cat,dog,owl,y
            0.6,0.3,0.1,cat
            0.5,0.1,0.4,owl
            0.4,0.4,0.2,cat
            0.2,0.5,0.3,dog
            0.3,0.6,0.1,cat
            0.1,0.2,0.7,owl
            """;

    @TempDir
    Path folder;

    @Test
    void scoresEachForecast() {
        Run run = calibrate(FORECASTS, "--x", "sharp", "--x", "flat", "--y", "won");

        assertThat(run.out()).startsWith("forecast,rows,score,miscalibration,discrimination,uncertainty\nsharp,4,");
        assertThat(run.numbers("score")).containsExactly(new double[] {0.1925, 0.25}, within(1e-15));
        assertThat(run.numbers("miscalibration")).containsExactly(new double[] {0.0675, 0}, within(1e-15));
        assertThat(run.numbers("discrimination")).containsExactly(0.125, 0);
        assertThat(run.numbers("uncertainty")).containsExactly(0.25, 0.25);
    }

    @Test
    void weighsRowsAndTakesGroupsApart() {
        String table = "g,x,y,n\na,0.2,1,4\nb,0.5,0,1\na,0.6,3,6\na,0.7,,2\n";
        Run run = calibrate(table, "--group", "g", "--trials", "n", "--loss", "binomial");
        double score = -(Math.log(0.2) + 3 * Math.log(0.8) + 3 * Math.log(0.6) + 3 * Math.log(0.4)) / 10;

        assertThat(run.out()).startsWith("group,forecast,");
        assertThat(run.column("rows")).containsExactly("2", "1");
        assertThat(run.numbers("score")).containsExactly(new double[] {score, Math.log(2)}, within(1e-15));
    }

    @Test
    void anInfiniteScoreIsSaidToBeSo() {
        String table = "x,y\n0,1\n0.5,0\n0.9,1\n";

        assertThat(calibrate(table, "--loss", "binomial").column("score")).containsExactly("inf");
        assertThat(calibrate(table, "--loss", "binomial", "--format", "json").out())
                .contains("\"miscalibration\": \"inf\"", "{\"x\": 0.9, \"fit\": 1.0}");
    }

    @Test
    void refusesWhatIsNoForecast() {
        calibrate("x,y\n0.5,1\n70,0\n", "--loss", "binomial").fails(2, "line 3", "from 0.0 to 1.0");
        calibrate("x,y\n2024-01-01,1\n").fails(2, "a forecast is a number");
        calibrate(FORECASTS, "--y", "won").fails(2, "--x");
        calibrate(FORECASTS, "--x", "flat", "--x", "2", "--y", "won").fails(2, "twice");
        calibrate(FORECASTS, "--x", "flat", "--x", "sharp", "--y", "won", "--model", model())
                .fails(2, "one forecast");
        calibrate(CLASSES, "--x", "cat", "--x", "dog", "--classes").fails(2, "line 3", "'owl' has no score");
    }

    @Test
    void classesShareAModelWhosePredictionsSumToOne() throws IOException {
        calibrate(CLASSES, "--x", "cat", "--x", "dog", "--x", "owl", "--classes", "--model", model())
                .succeeds();
        Path fixture = FIXTURES.resolve("model-v2-classes.json");
        Path scores = Files.writeString(folder.resolve("new.csv"), "owl,dog,cat\n0.4,0.1,0.5\n0,0,0\n0.1,,0.2\n");
        Run run = Run.of("predict", fixture, scores);

        assertThat(model()).hasSameTextualContentAs(fixture);
        assertThat(run.numbers("prediction_cat"))
                .containsExactly(new double[] {0.4, 1 / 3.0, Double.NaN}, within(1e-15));
        assertThat(run.numbers("prediction_owl"))
                .containsExactly(new double[] {0.6, 1 / 3.0, Double.NaN}, within(1e-15));
        Run.of("predict", fixture, "--target", 0.5).fails(2, "classes");
    }

    @Test
    void classesMayBeNumbersOrNeverOccur() {
        Run run = calibrate("0,1,2,y\n0.8,0.1,0.1,0\n0.3,0.6,0.1,1.0\n", "--x", 0, "--x", 1, "--x", 2, "--classes");

        assertThat(run.numbers("uncertainty")).containsExactly(0.25, 0.25, 0);
        assertThat(run.err()).contains("no row is of the class '2'");
    }

    @Test
    void aBandIsThatOfARateOrElseOfAQuantile() {
        Run rate = Run.solve(DOSES, "--trials", "n", "--band", 0.95);
        assertThat(rate.numbers("band_lower")[3]).isCloseTo(0.5858907274962905, within(1e-12));
        assertThat(rate.err()).contains("95%", "of the rate");

        Run median = Run.solve(DOSES, "--band", 0.95);
        assertThat(median.column("band_upper")).containsOnly("inf");
        assertThat(median.err()).contains("of the median");
        assertThat(Run.solve(DOSES, "--band", 0.95, "--format", "json").out()).contains("\"band_lower\": \"-inf\"");

        String draws = "x,y\n0.2,0\n0.5,0.5\n0.7,1\n";
        assertThat(calibrate(draws, "--band", 0.9).err()).contains("of the rate", "lies within the band");
        assertThat(Run.solve(draws, "--band", 0.9).err()).contains("of the median");
        assertThat(calibrate(draws, "--band", 0.9, "--loss", "quantile(tau=0.7)")
                        .err())
                .contains("of the 0.7 quantile");
        assertThat(Run.solve("g,y\na,0\na,1\nb,3\n", "--group", "g", "--band", 0.9)
                        .column("band_upper"))
                .containsOnly("inf");
    }

    @Test
    void aBandSaysWhatItContradicts() {
        String falling = "x,y,n\n0.1,19,20\n0.2,1,20\n";

        assertThat(Run.solve(falling, "--trials", "n", "--band", 0.95).err()).contains("contradict the order");
        assertThat(Run.solve(falling, "--trials", "n", "--band", 0.95, "--order", "antitonic")
                        .succeeds()
                        .err())
                .doesNotContain("contradict");
        assertThat(calibrate(falling, "--trials", "n", "--band", 0.95).err()).contains("is not calibrated");
    }

    @Test
    void aBandIsRefusedWhereItHasNoMeaning() {
        Run.solve(DOSES, "--band", 95).fails(2, "--band", "0.95");
        Run.solve(DOSES, "--band", 0.9, "--order", "valley").fails(2, "isotonic or antitonic");
        Run.solve("id,parent,y\na,,1\nb,a,2\nc,a,3\n", "--band", 0.9).fails(2, "chain", "tree");
        Run.solve("x,y,weight\n1,0,1\n2,1,0.5\n", "--band", 0.9).fails(2, "line 3", "count");
        Run.solve("x,y,n\n1,30,20\n", "--trials", "n", "--band", 0.9).fails(2, "line 2", "from 0 to 1");
    }

    @Test
    void aTargetHasTheIntervalOfTheSavedBand() {
        Run.solve(DOSES, "--trials", "n", "--band", 0.95, "--model", model()).succeeds();

        for (Path model : new Path[] {model(), FIXTURES.resolve("model-v2-band.json")}) {
            assertThat(Run.of("predict", model, "--target", 0.5, "--target", 0.99, "--between", "step")
                            .out())
                    .isEqualTo("target,x,x_lower,x_upper\n0.5,4.0,2.0,4.0\n0.99,NaN,3.0,inf\n");
            Run rows = Run.with("x\n2.5\n".getBytes(UTF_8), Map.of(), false, "predict", model, "-");
            assertThat(rows.numbers("band_upper")[0]).isCloseTo(0.5327051073522007, within(1e-12));
        }
    }

    @Test
    void aTargetIsFoundForEachGroupAsADateOrALevel() {
        String dated = "g,x,y\na,2024-01-01,8\na,2024-01-05,0\nb,2024-02-01,9\nb,2024-02-03,7\n";
        Run.solve(dated, "--group", "g", "--order", "antitonic", "--model", model())
                .succeeds();
        assertThat(Run.of("predict", model(), "--target", 2).out())
                .isEqualTo("group,target,x\na,2.0,2024-01-04\nb,2.0,NaN\n");

        Run.solve("x,y\nlow,0\nmid,2\nhigh,4\n", "--levels", "low,mid,high", "--model", model())
                .succeeds();
        assertThat(Run.of("predict", model(), "--target", 1).column("x")).containsExactly("mid");

        Run.solve("y\n1\n5\n2\n", "--order", "unimodal", "--model", model()).succeeds();
        Run.of("predict", model(), "--target", 3).fails(2, "monotone");
        Run.of("predict", model()).fails(2, "--target");
        Run.of("predict", model(), "-", "--target", 3).fails(2, "not both");
    }

    @Test
    void aValleyIsNamedByItsDate() {
        assertThat(Run.solve("x,y\n2024-01-01,5\n2024-01-02,0\n2024-01-03,4\n", "--order", "valley")
                        .err())
                .contains("valley at 2024-01-02");
    }

    @Test
    void eachForecastHasItsBlocksInEveryFront() throws IOException {
        Path forecasts = Files.writeString(folder.resolve("forecasts.csv"), FORECASTS);
        List<Path> tables =
                Stream.of("a.csv", "b.csv", "c.csv").map(folder::resolve).toList();
        calibrate(FORECASTS, "--x", "sharp", "--x", "flat", "--y", "won", "--block-table", tables.get(0))
                .succeeds();
        String out = Piped.run("""
                        calibrate "%s" x=sharp x=flat y=won block-table="%s"
                        c = calibrate($/%1$s/$, x: ['sharp', 'flat'], y: 'won')
                        c.exportBlocks($/%3$s/$)
                        c.blockTable.sharp*.fit
                        """.formatted(forecasts, tables.get(1), tables.get(2)))
                .success();

        assertThat(out).contains("[0.0, 0.5, 1.0]");
        assertThat(tables).allSatisfy(table -> assertThat(table).hasContent("""
                forecast,block,start,end,rows,fit
                sharp,1,0.1,0.1,1,0.0
                sharp,2,0.4,0.6,2,0.5
                sharp,3,0.8,0.8,1,1.0
                flat,1,0.5,0.5,4,0.5
                """));
    }

    @Test
    void theReplShowsAndDrawsABand() throws IOException {
        Path doses = Files.writeString(folder.resolve("doses.csv"), DOSES);
        String out = Piped.run("load \"%s\" trials=n\nsolve band=0.95\nshow\nplot".formatted(doses))
                .success();

        assertThat(out).containsSubsequence("band_lower  band_upper", "0.585891", "╌╌╌", "╌ band");
    }

    @Test
    void theReplHasItAll() throws IOException {
        Path forecasts = Files.writeString(folder.resolve("forecasts.csv"), FORECASTS);
        Path doses = Files.writeString(folder.resolve("doses.csv"), DOSES);
        Path picture = folder.resolve("diagram.svg");
        String out = Piped.run("""
                        calibrate "%s" x=sharp x=flat y=won plot="%s"
                        load "%s" trials=n
                        save "%4$s"
                        open "%4$s"
                        solve band=0.95
                        predict target=0.5 between=step
                        predict 0.5 0.1 0.4 model="%5$s"
                        load "%1$s" x=flat y=won
                        calibrate
                        def calibrate(it) { "mine $it" }
                        calibrate 3
                        """.formatted(
                                forecasts,
                                picture,
                                doses,
                                folder.resolve("tree.json"),
                                FIXTURES.resolve("model-v2-classes.json")))
                .success();

        assertThat(out)
                .containsSubsequence(
                        "flat,4,0.25,0.0,0.0,0.25", "0.5,4.0,2.0,4.0", "owl,0.6", "flat,4,0.25,0.0,0.0,0.25", "mine 3");
        assertThat(picture).content().contains("miscalibration", "sharp", "flat");
    }

    @Test
    void scriptsHaveItAll() throws IOException {
        Files.writeString(folder.resolve("classes.csv"), CLASSES);
        Files.writeString(folder.resolve("doses.csv"), DOSES);
        Path script = Files.writeString(folder.resolve("all.groovy"), """
                defineLoss('square') {
                    value      { x, y -> (x - y)**2 }
                    derivative { x, y -> 2 * (x - y) }
                }
                def c = calibrate("$scriptDir/classes.csv", x: ['cat', 'dog', 'owl'], classes: true)
                assert c.scores*.forecast == ['cat', 'dog', 'owl']
                assert c.model.predict([0, 0, 0]).dog == 1 / 3
                assert c.model.predictFile("$scriptDir/classes.csv")[0] == [cat: 1, dog: 0, owl: 0]
                def own = calibrate(chain([0, 1, 0, 1], x: [0.1, 0.4, 0.6, 0.8]), loss: square).scores[0]
                assert abs(own.miscalibration - 0.0675) < 1e-12 && abs(own.uncertainty - 0.25) < 1e-12

                def fit = solve(read("$scriptDir/doses.csv", trials: 'n'), band: 0.95)
                assert abs(fit.band(4)[0] - 0.58589072749629) < 1e-12
                println fit.model.target(0.5, between: 'step')
                """);

        assertThat(Run.of("run", script).succeeds().out()).contains("[target:0.5, x:4.0, x_lower:2.0, x_upper:4.0]");
    }

    private Path model() {
        return folder.resolve("model.json");
    }

    private static Run calibrate(String table, Object... options) {
        return Run.with(
                table.getBytes(UTF_8),
                Map.of(),
                false,
                Stream.concat(Stream.of("calibrate", "-"), Stream.of(options)).toArray());
    }
}
