package org.asra.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.asra.app.repl.Piped;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The table of blocks and the order {@code segments}, through each front. */
class BlocksTest {
    private static final String STEPS = "x,y\n3.0,5\n-1.50,0\n2,NA\n4,5\n1,0\n";
    private static final String STEPS_TABLE = "block,start,end,rows,fit\n2,-1.50,2,3,0.0\n1,3.0,4,2,5.0\n";

    @TempDir
    Path folder;

    @Test
    void aChainsBlocksFollowXAsItWasWritten() throws IOException {
        assertThat(blocks(STEPS, "segments")).isEqualTo(STEPS_TABLE);
    }

    @Test
    void groupsComeFirstAndRowsStandInForX() throws IOException {
        assertThat(blocks("g,y\na,2\nb,7\na,0\na,3\n", "isotonic", "--group=g"))
                .isEqualTo("group,block,start,end,rows,fit\na,1,1,3,2,1.0\na,2,4,4,1,3.0\nb,3,2,2,1,7.0\n");
    }

    @Test
    void aTreesBlocksHaveNoEnds() throws IOException {
        assertThat(blocks("id,parent,y\na,,4\nb,a,2\nc,a,7\n", "isotonic"))
                .isEqualTo("block,start,end,rows,fit\n1,,,2,3.0\n2,,,1,7.0\n");
    }

    @Test
    void theTableNeverReplacesAnInput() throws IOException {
        Path input = Files.writeString(folder.resolve("in.csv"), STEPS);
        Run.of("solve", input, "--block-table", input).fails(2, "would overwrite");
        assertThat(input).hasContent(STEPS);
    }

    @Test
    void theSummaryNamesACutByItsDateAndLimitsTheCertificate() {
        Run run = Run.solve(
                        "x,y\n2024-01-30,1\n2024-01-31,1\n2024-02-01,4\n",
                        "--order=segments(blocks=2)",
                        "--format=json")
                .succeeds();
        assertThat(run.err()).contains("certified optimal for the chosen cuts", "chosen: 1 cut, before 2024-02-01");
        assertThat(run.out()).containsIgnoringWhitespaces("\"cuts\":[\"2024-02-01\"]");
    }

    @Test
    void thePathListsAndDrawsTheLossByBlocks() throws IOException {
        Path input = Files.writeString(folder.resolve("in.csv"), "y\n0\n0\n2\n2\n10\n10\n");
        Path picture = folder.resolve("elbow.svg");
        assertThat(Run.of("path", input, "--order=segments", "--plot", picture)
                        .succeeds()
                        .out())
                .isEqualTo("blocks,loss\n1,56.0\n2,2.0\n3,0.0\n");
        assertThat(picture).content().contains(">blocks<", ">loss<");
        Run.of("path", input, "--order=segments", "--folds=3").fails(2, "no folds");
        Run.of("path", input, "--order=segments(penalty=1)").fails(2, "without a penalty");
    }

    @Test
    void theReplAndScriptsHaveTheSameTableAndPath() throws IOException {
        Path input = Files.writeString(folder.resolve("in.csv"), STEPS);
        Path output = folder.resolve("out.csv");
        String shown = Piped.run("load '" + input + "'\norder segments(blocks=2)\nblocks\nblocks '" + output
                        + "'\npath\nfit.blockTable*.end\npath(t).losses*.loss\n")
                .success();
        assertThat(shown).isEqualTo("""
                block  start  end  rows  fit
                    2  -1.50    2     3  0.0
                    1    3.0    4     2  5.0
                blocks,loss
                1,12.5
                2,0.0
                [2, 4]
                [12.5, 0.0]
                """);
        assertThat(output).hasContent(STEPS_TABLE);
    }

    @Test
    void aUsersOwnBlocksWinsOverTheCommand() {
        assertThat(Piped.run("blocks = 7\nblocks\n").success()).endsWith("7\n");
        assertThat(Piped.run("def blocks(n) { n + 1 }\nblocks 2\n").success()).endsWith("3\n");
    }

    private String blocks(String table, String order, String... more) throws IOException {
        Path file = folder.resolve("blocks.csv");
        Run.solve(
                        table,
                        Stream.concat(Stream.of("--order=" + order, "--block-table=" + file), Stream.of(more))
                                .toArray())
                .succeeds();
        return Files.readString(file);
    }
}
