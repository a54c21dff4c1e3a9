package org.asra.analysis.fit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import org.asra.analysis.Option;
import org.asra.analysis.Options;
import org.asra.analysis.dataset.Dataset;
import org.asra.analysis.read.DatasetReader;
import org.asra.engine.Engine;
import org.asra.tables.io.Source;
import org.junit.jupiter.api.Test;

class PathTableTest {
    private static final Engine ENGINE = Engine.create();

    @Test
    void aPathKeepsAllOfAFitsOrderButWhatItVaries() {
        assertThat(PathTable.following(ENGINE, "generalized(1, 2)")).isEqualTo("generalized(mu=2)");
        assertThat(PathTable.following(ENGINE, "generalized(blocks=3, mu=2)")).isEqualTo("generalized(mu=2)");
        assertThat(PathTable.following(ENGINE, "segments(penalty=1, min=4)")).isEqualTo("segments(min=4)");
        assertThat(PathTable.following(ENGINE, "isotonic")).isEqualTo("total-variation");
    }

    @Test
    void aFallingXIsRefusedAsInAFitAndNotIgnored() {
        Options options = Options.none().with(Option.FALLING, "x").with(Option.ORDER, "nearly-isotonic");
        Dataset dataset = DatasetReader.read(
                Source.of("t.csv", new ByteArrayInputStream("x,y\n1,3\n2,2\n3,1".getBytes(UTF_8))), options);
        assertThatThrownBy(() -> PathTable.of(ENGINE, dataset, options, share -> {}))
                .hasMessageContainingAll("--falling", "nearly-isotonic");
    }
}
