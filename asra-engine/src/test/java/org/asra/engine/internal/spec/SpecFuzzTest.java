package org.asra.engine.internal.spec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.asra.InvalidInputException;
import org.asra.engine.Engine;
import org.junit.jupiter.api.Test;

class SpecFuzzTest {
    private static final List<String> SEEDS = List.of(
            "huber(delta=1, ridge=0.5)",
            "quantile(0.9)",
            "generalized(lambda=cv, mu=inf)",
            "total-variation(blocks=3)",
            "umbrella(peak='a, b''s')",
            "unimodal()");
    private static final List<String> PIECES = List.of(
            "(", ")", ",", "=", "'", "\"", " ", "\n", "\0", "-", ".", "e", "1e999", "NaN", "cv", "blocks", "lambda",
            "İ", "\ud83d", "${x}", "");

    @Test
    void aMangledSpecIsEitherReadOrClearlyRefused() {
        Engine engine = Engine.create();
        Random random = new Random(1);
        int read = 0;
        int refused = 0;
        for (int round = 0; round < 5000; round++) {
            StringBuilder spec = new StringBuilder(SEEDS.get(random.nextInt(SEEDS.size())));
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(spec.length() + 1);
                spec.replace(at, at + random.nextInt(3), PIECES.get(random.nextInt(PIECES.size())));
            }
            for (Consumer<String> reader : List.<Consumer<String>>of(engine::loss, engine::order)) {
                try {
                    reader.accept(spec.toString());
                    read++;
                } catch (InvalidInputException e) {
                    assertThat(e.getMessage()).as("%s", spec).isNotBlank().doesNotContain("Exception", "null");
                    refused++;
                }
            }
        }
        assertThat(read).isGreaterThan(100);
        assertThat(refused).isGreaterThan(100);
    }

    @Test
    void anyQuotedValueComesBackAsItWas() {
        Random random = new Random(2);
        for (int round = 0; round < 2000; round++) {
            StringBuilder value = new StringBuilder();
            random.ints(random.nextInt(6), 0, PIECES.size()).forEach(piece -> value.append(PIECES.get(piece)));
            String quoted = "'" + value.toString().replace("'", "''") + "'";
            assertThat(Spec.parse("f(" + quoted + ", peak = " + quoted + ")"))
                    .isEqualTo(new Spec("f", List.of(value.toString()), Map.of("peak", value.toString())));
        }
    }
}
