package org.asra.tables.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;
import org.asra.InvalidInputException;
import org.asra.tables.Samples;
import org.asra.tables.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files were written by pyarrow, with page checksums. Those named for a codec hold the same 40 rows in two groups. */
class ParquetReaderTest {
    private static byte[] file(String name) throws IOException {
        try (InputStream in = ParquetReaderTest.class.getResourceAsStream(name + ".parquet")) {
            return in.readAllBytes();
        }
    }

    private static void assertHoldsTheRows(Table table) {
        assertThat(Samples.numbers(table, 0))
                .containsExactly(
                        IntStream.range(0, 40).mapToDouble(row -> row / 8.0).toArray());
        assertThat(Arrays.toString(Samples.numbers(table, 1)))
                .isEqualTo(Arrays.toString(IntStream.range(0, 40)
                        .mapToDouble(row -> row % 7 == 3 ? Double.NaN : row % 5)
                        .toArray()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "snappy", "gzip", "zstd", "lz4", "brotli", "delta"})
    void everyCodecGivesTheSameRows(String name) throws IOException {
        assertHoldsTheRows(Samples.read(file(name)));
    }

    @Test
    void everyTypeKeepsItsValue() throws IOException {
        Table table = Samples.read(file("types"));
        assertThat(Samples.row(table, 0))
                .containsExactly(
                        "(nested)",
                        "(nested)",
                        "é 1,5",
                        "true",
                        "0.10000000149011612",
                        "-1.5",
                        "9007199254740993",
                        "4294967295",
                        "18446744073709551615",
                        "-1.125",
                        "2024-01-31",
                        "2024-01-31T13:05:00.25",
                        "13:05:00.25",
                        "0xff00");
        assertThat(Samples.row(table, 1).subList(2, 14)).containsOnly("");
        assertThat(Samples.read(file("int96")).cell(0, 0)).isEqualTo("2024-01-31T13:05:00.25");
        assertThatThrownBy(() -> Samples.numbers(table, 0)).hasMessageContainingAll("row 1, column 'list'", "nested");
    }

    @Test
    void aCutOrDamagedFileIsRefused() throws IOException {
        byte[] whole = file("none");
        for (int length = 6; length < whole.length; length += 7) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> Samples.read(cut))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("cut short");
        }
        whole[100] ^= 1;
        assertThatThrownBy(() -> Samples.read(whole)).hasMessageContaining("damaged, in rows 1 to 25");
    }

    @Test
    void aFooterThatPromisesTooManyRowsIsRefusedAtOnce() throws IOException {
        byte[] whole = file("none");
        int length = ByteBuffer.wrap(whole).order(ByteOrder.LITTLE_ENDIAN).getInt(whole.length - 8);
        FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(whole, whole.length - 8 - length, length));
        footer.row_groups.get(0).num_rows += 1L << 40;
        footer.num_rows += 1L << 40;
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes(whole);
        Util.writeFileMetaData(footer, bytes);
        bytes.writeBytes(ByteBuffer.allocate(8)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(bytes.size() - whole.length)
                .put("PAR1".getBytes(UTF_8))
                .array());
        assertThatThrownBy(() -> Samples.read(bytes.toByteArray()))
                .hasMessageContaining("cells for a file of its size");
    }

    @Test
    void aColumnNamedPar1IsCsv() {
        assertThat(Samples.read("PAR1,y\n1,2\n".getBytes(UTF_8)).columns()).containsExactly("PAR1", "y");
    }
}
