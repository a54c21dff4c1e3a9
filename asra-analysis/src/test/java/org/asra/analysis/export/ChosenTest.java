package org.asra.analysis.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.asra.SolveOptions;
import org.asra.analysis.Option;
import org.asra.analysis.Options;
import org.asra.analysis.dataset.Dataset;
import org.asra.analysis.fit.Fit;
import org.asra.analysis.read.DatasetReader;
import org.asra.engine.Engine;
import org.asra.tables.io.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an order chose reaches the JSON as data. */
class ChosenTest {
    private static final Engine ENGINE = Engine.create();
    private static final Options UNIMODAL = Options.none().with(Option.ORDER, "unimodal");

    @Test
    void aPeakIsAnXADateOrAnId() throws IOException {
        assertThat(json("x,y\n1,1\n2.5,5\n3,2", UNIMODAL)).contains("\"chosen\": {\"peak\": 2.5}");
        assertThat(json("x,y\n2024-01-01,1\n2024-01-02,5\n2024-01-03,2", UNIMODAL))
                .contains("\"choice\": \"peak at 2024-01-02\"", "\"chosen\": {\"peak\": \"2024-01-02\"}");
        assertThat(json("id,parent,y\na,,1\nb,a,5\nc,,4\nd,c,2", UNIMODAL))
                .contains("\"chosen\": {\"peaks\": [\"b\",\"c\"]}");
    }

    @Test
    void eachGroupHasItsOwn() throws IOException {
        assertThat(json(
                        "g,y\na,1\na,2\nb,2\nb,1",
                        Options.none().with(Option.ORDER, "monotone").with(Option.GROUP, "g")))
                .containsSubsequence("{\"direction\": \"isotonic\"}", "{\"direction\": \"antitonic\"}");
    }

    @Test
    void branchLengthsKeepIt(@TempDir Path folder) throws IOException {
        Path tree = Files.writeString(folder.resolve("t.nwk"), "((c:1)b:2)a;");
        Options options = UNIMODAL.with(Option.TREE, tree.toString()).with(Option.LENGTHS, "true");
        assertThat(json("id,y\na,1\nb,5\nc,2", options)).contains("\"chosen\": {\"peak\": \"b\"}");
    }

    @Test
    void aFixedOrderChoosesNothing() throws IOException {
        assertThat(json("y\n1\n2", Options.none())).doesNotContain("chosen");
    }

    private static String json(String table, Options options) throws IOException {
        Dataset dataset =
                DatasetReader.read(Source.of("t.csv", new ByteArrayInputStream(table.getBytes(UTF_8))), options);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Exports.write(Fit.solve(ENGINE, dataset, options, SolveOptions.defaults()), Format.JSON, out);
        return out.toString(UTF_8);
    }
}
