package org.asra.tables.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.asra.InvalidInputException;
import org.asra.tables.Samples;
import org.junit.jupiter.api.Test;

class GzipMembersTest {
    /** An empty member with bgzip's extra field. */
    private static final byte[] END_MARK =
            HexFormat.of().parseHex("1f8b08040000000000ff0600424302001b0003000000000000000000");

    private static byte[] member(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }

    private static byte[] join(byte[]... parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Stream.of(parts).forEach(bytes::writeBytes);
        return bytes.toByteArray();
    }

    @Test
    void everyMemberIsReadAndPaddingIsSkipped() throws IOException {
        byte[] file = join(member("y\n1\n"), member(""), member("2\n"), new byte[100]);
        assertThat(Samples.numbers(Samples.read(file), 0)).containsExactly(1, 2);
    }

    @Test
    void aLaterMemberThatIsCutOrDamagedIsRefused() throws IOException {
        byte[] first = member("y\n" + "1\n".repeat(5000));
        byte[] second = member("2\n3\n");
        for (int length = 1; length < second.length; length++) {
            byte[] cut = join(first, Arrays.copyOf(second, length));
            assertThatThrownBy(() -> Samples.read(cut))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("gzip");
        }
        for (int at : new int[] {0, 2, 12, second.length - 6, second.length - 1}) {
            byte[] damaged = join(first, second);
            damaged[first.length + at] ^= 0x55;
            assertThatThrownBy(() -> Samples.read(damaged)).hasMessageContaining("gzip");
        }
    }

    @Test
    void aBgzipFileThatIsCutBetweenMembersIsRefused() throws IOException {
        byte[] plain = member("y\n1\n");
        byte[] block = join(Arrays.copyOf(END_MARK, 18), Arrays.copyOfRange(plain, 10, plain.length));
        assertThat(Samples.read(join(block, END_MARK)).rowCount()).isEqualTo(1);
        assertThatThrownBy(() -> Samples.read(block)).hasMessageContaining("cut short");
    }
}
