package org.asra.tables.io;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.ExtraField;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/**
 * Unpacks every member of a gzip file, up to a limit. The JDK's stream takes a damaged member, or a pause in a pipe, for
 * the end of the file (JDK-7036144).
 */
final class GzipMembers extends InputStream {
    private final BufferedInputStream packed;
    private final long limit;
    private InputStream member = InputStream.nullInputStream();
    private boolean endMarkDue;
    private boolean bgzip;
    private long count;

    GzipMembers(BufferedInputStream packed, long limit) {
        this.packed = packed;
        this.limit = limit;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int read;
        try {
            do {
                read = member.read(bytes, offset, length);
            } while (read < 0 && nextMember());
        } catch (IOException | IllegalArgumentException e) {
            throw new IOException("its gzip data is cut short or damaged", e);
        }
        endMarkDue |= bgzip && read > 0;
        count += Math.max(read, 0);
        if (count > limit) {
            throw new IOException("it unpacks to more than the limit of " + (limit >> 20)
                    + " MB for a file of its size. If that is right, unpack it with gunzip first");
        }
        return read;
    }

    /** Skips the zeros with which tapes and disks pad a file, as gunzip does. */
    private boolean nextMember() throws IOException {
        int next;
        do {
            packed.mark(1);
            next = packed.read();
        } while (next == 0);
        if (next < 0 && endMarkDue) {
            throw new EOFException("bgzip ends a whole file with an empty member");
        }
        if (next < 0) {
            return false;
        }
        packed.reset();
        GzipCompressorInputStream gzip = new GzipCompressorInputStream(packed);
        ExtraField extra = gzip.getMetaData().getExtraField();
        bgzip = extra != null && extra.findFirstSubField("BC") != null;
        endMarkDue = false;
        member = gzip;
        return true;
    }

    @Override
    public void close() throws IOException {
        try (packed) {
            member.close();
        }
    }
}
