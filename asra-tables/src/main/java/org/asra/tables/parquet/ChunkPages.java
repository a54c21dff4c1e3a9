package org.asra.tables.parquet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** The pages of one column in one row group, each unpacked when it is reached, and checked if it has a checksum. */
final class ChunkPages implements PageReader {
    private final ColumnMetaData chunk;
    private final ByteArrayInputStream in;
    private PageHeader header;

    ChunkPages(ColumnMetaData chunk, byte[] bytes) throws IOException {
        this.chunk = chunk;
        in = new ByteArrayInputStream(bytes);
        header = Util.readPageHeader(in);
    }

    @Override
    public long getTotalValueCount() {
        return chunk.num_values;
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        if (header.type != PageType.DICTIONARY_PAGE) {
            return null;
        }
        int count = header.dictionary_page_header.num_values;
        int size = header.uncompressed_page_size;
        try {
            BytesInput values = unpack(body(), size);
            if (count > values.size()) {
                throw new IOException("a dictionary has more values than bytes");
            }
            return new DictionaryPage(values, count, Encoding.PLAIN);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public DataPage readPage() {
        try {
            int size = header.uncompressed_page_size;
            if (header.type == PageType.DATA_PAGE) {
                DataPageHeader page = header.data_page_header;
                return new DataPageV1(
                        unpack(body(), size),
                        page.num_values,
                        size,
                        null,
                        encoding(page.repetition_level_encoding),
                        encoding(page.definition_level_encoding),
                        encoding(page.encoding));
            }
            // In the second version, the levels come first and are never packed.
            DataPageHeaderV2 page = header.data_page_header_v2;
            byte[] body = body();
            int levels = page.repetition_levels_byte_length + page.definition_levels_byte_length;
            byte[] values = Arrays.copyOfRange(body, levels, body.length);
            return DataPageV2.uncompressed(
                    page.num_rows,
                    page.num_nulls,
                    page.num_values,
                    BytesInput.empty(),
                    BytesInput.from(body, page.repetition_levels_byte_length, page.definition_levels_byte_length),
                    encoding(page.encoding),
                    page.is_compressed && values.length > 0 ? unpack(values, size - levels) : BytesInput.from(values),
                    null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads the body of the page, and then the next one's header. */
    private byte[] body() throws IOException {
        byte[] body = in.readNBytes(header.compressed_page_size);
        CRC32 checksum = new CRC32();
        checksum.update(body);
        if (body.length != header.compressed_page_size
                || (header.isSetCrc() && header.crc != (int) checksum.getValue())) {
            throw new IOException("a page is cut short, or fails its checksum");
        }
        header = in.available() > 0 ? Util.readPageHeader(in) : new PageHeader();
        return body;
    }

    private BytesInput unpack(byte[] packed, int size) throws IOException {
        if (size > chunk.total_uncompressed_size && chunk.codec != CompressionCodec.UNCOMPRESSED) {
            throw new IOException("a page is larger than its chunk");
        }
        return BytesInput.from(Codecs.unpack(chunk.codec, packed, size));
    }

    private static Encoding encoding(org.apache.parquet.format.Encoding encoding) {
        return Encoding.valueOf(encoding.name());
    }
}
