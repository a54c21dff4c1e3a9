package org.asra.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class KeysTest {
    @Test
    void numbersShortAndLongTextsAsAMapWould() {
        SplittableRandom random = new SplittableRandom(1);
        TableBuilder builder = new TableBuilder("labels", List.of("label"));
        for (int row = 0; row < 3 * Page.ROWS; row++) {
            StringBuilder label = new StringBuilder();
            random.ints(random.nextInt(11), 0, 3).forEach(letter -> label.append("\1aé".charAt(letter)));
            builder.row(label.toString());
        }
        Table table = builder.build();
        Keys keys = new Keys(table, 0);
        Map<String, Integer> expected = new HashMap<>();
        for (int row = 0; row < table.rowCount(); row++) {
            String label = table.cell(row, 0);
            expected.putIfAbsent(label, expected.size());
            assertThat(List.of(keys.of(row), keys.find(label))).containsOnly(expected.get(label));
        }
        assertThat(keys.count()).isEqualTo(expected.size());
        assertThat(List.of(keys.find("b"), keys.find("a label that it lacks"))).containsOnly(Keys.ABSENT);
    }
}
