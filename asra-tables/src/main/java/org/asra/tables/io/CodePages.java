package org.asra.tables.io;

import java.lang.Character.UnicodeScript;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Guesses a Windows code page from a few lines. A table may hold a single foreign word, which is too little for letter
 * frequencies, so the guess is the page under which the fewest characters look out of place.
 *
 * <p>Of 64 tables with one such name each, eight for each page below, this read 46 rightly, juniversalchardet 2.5 read
 * 21, and ICU4J 79 read 17.
 */
final class CodePages {
    /** A code page, and the part of it that everyday text keeps to. Of equally good pages, the first wins. */
    private record CodePage(String name, String core) {}

    private static final List<CodePage> PAGES = List.of(
            new CodePage("windows-1252", "windows-1252"),
            new CodePage("windows-1250", "windows-1250"),
            new CodePage("windows-1251", "windows-1251"),
            new CodePage("x-windows-949", "EUC-KR"),
            new CodePage("GBK", "GB2312"),
            new CodePage("windows-31j", "Shift_JIS"),
            new CodePage("x-windows-950", "Big5"),
            new CodePage("windows-1253", "windows-1253"));

    private static final String USUAL_SIGNS = "€£°±µ×–—‘’“”„«»…·§©®™‰\u00a0、。，（）・ー";

    private CodePages() {}

    static Charset likeliest(List<byte[]> lines) {
        Charset best = StandardCharsets.ISO_8859_1;
        long fewest = Long.MAX_VALUE;
        for (CodePage page : PAGES) {
            if (Charset.isSupported(page.name()) && Charset.isSupported(page.core())) {
                long oddities = oddities(lines, Charset.forName(page.name()), Charset.forName(page.core()));
                if (oddities < fewest) {
                    fewest = oddities;
                    best = Charset.forName(page.name());
                }
            }
        }
        return best;
    }

    /** Returns the text, or null if the bytes are not valid in this encoding. */
    static @Nullable String decode(byte[] bytes, Charset charset) {
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            return null;
        }
    }

    private static long oddities(List<byte[]> lines, Charset page, Charset core) {
        long count = 0;
        for (byte[] line : lines) {
            String text = decode(line, page);
            if (text == null) {
                return Long.MAX_VALUE;
            }
            count += decode(line, core) == null ? 2 : 0;
            String padded = "  " + text + " ";
            for (int at = 2; at < padded.length() - 1; at++) {
                count += padded.charAt(at) >= 0x80 && isOdd(padded, at, core) ? 1 : 0;
            }
        }
        return count;
    }

    private static boolean isOdd(String text, int at, Charset core) {
        char before = text.charAt(at - 1);
        char c = text.charAt(at);
        char after = text.charAt(at + 1);
        if (USUAL_SIGNS.indexOf(c) >= 0) {
            return before >= 0x80 && after >= 0x80 && c < 0x3000;
        }
        if (!Character.isLetter(c)) {
            return "²³".indexOf(c) < 0 || before >= 0x80 || Character.isLetter(after);
        }
        if (Character.isUpperCase(c) && Character.isLowerCase(before)) {
            return true;
        }
        UnicodeScript script = UnicodeScript.of(c);
        if (script == UnicodeScript.LATIN) {
            return before >= 0x80 && text.charAt(at - 2) >= 0x80; // accents come among plain letters
        }
        boolean halfWidthKana = c >= 0xFF61 && c <= 0xFF9F;
        boolean hanjaInKorean = script == UnicodeScript.HAN && core.name().equals("EUC-KR");
        return isLatinLetter(before) || isLatinLetter(after) || halfWidthKana || hanjaInKorean;
    }

    private static boolean isLatinLetter(char c) {
        return c < 0x80 && Character.isLetter(c);
    }
}
