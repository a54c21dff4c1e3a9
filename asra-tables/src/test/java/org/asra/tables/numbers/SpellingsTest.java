package org.asra.tables.numbers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpellingsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            -.31       | . | -0.31
            5.         | . | 5
            1,234,567  | . | 1234567
            12,34,567  | . | 1234567
            1.234,5    | , | 1234.5
            1 234,5    | , | 1234.5
            1,5E-3     | , | 0.0015
            −2         | . | -2
            (1,200.50) | . | -1200.5
            3.5-       | . | -3.5
            -$4        | . | -4
            7 %        | . | 0.07
            -Inf       | . | -Infinity
            """)
    void readsNumbers(String text, char mark, double value) {
        assertThat(Numerals.parse(text, mark)).hasValue(value);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                ".",
                "-",
                "--1",
                "(-1)",
                "1e",
                "e5",
                "1,23",
                "0,123",
                "1 2",
                "1.2.3",
                "1-2",
                "10²",
                "1d",
                "1e2%",
                "1,234 567"
            })
    void refusesWhatIsNoNumber(String text) {
        assertThat(Numerals.parse(text, '.')).isEmpty();
    }

    @Test
    void everyDoubleReadsBack() {
        new Random(1)
                .longs(20_000)
                .mapToDouble(Double::longBitsToDouble)
                .filter(value -> !Double.isNaN(value))
                .forEach(value ->
                        assertThat(Numerals.parse(Decimals.text(value), '.')).hasValue(value));
        assertThat(Decimals.text(Double.parseDouble("2e23"))).isEqualTo("2.0E23");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024/1/31                       | 2024-01-31
            31.01.24                        | 2024-01-31
            31-Jan-99                       | 1999-01-31
            January 31st, 2024              | 2024-01-31
            3. März 2024                    | 2024-03-03
            2024年1月31日                    | 2024-01-31
            20240131                        | 2024-01-31
            2024-02                         | 2024-02-01
            Feb 2024                        | 2024-02-01
            2024Q3                          | 2024-07-01
            2024-01-31T23:30:00.25-01:30    | 2024-02-01T01:00:00.25
            Wed, 31 Jan 2024 08:00:00 GMT   | 2024-01-31T08:00:00
            31/01/2024 12:05 AM             | 2024-01-31T00:05:00
            1:05 pm                         | 1970-01-01T13:05:00
            """)
    void readsDates(String text, String iso) {
        assertThat(Dates.text(new Dates().parse(text, DateOrder.DMY))).isEqualTo(iso);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "2023-02-29",
                "2024-13-01",
                "12",
                "1-2",
                "soon",
                "2024-01-31 25:00",
                "2024-01-31 10:00 EST",
                "2024Q5"
            })
    void refusesWhatIsNoDate(String text) {
        assertThat(new Dates().parse(text, DateOrder.DMY)).isNaN();
    }
}
