package org.asra.plot;

import java.math.BigDecimal;
import java.math.MathContext;

/** Prepares text for a picture. Widths are generous estimates, since measuring would need fonts. */
final class Lettering {
    private static final int FIRST_WIDE_SCRIPT = 0x2e80;
    private static final int SMALLEST_PLAIN = -4;
    private static final int MOST_PLAIN_ZEROS = 5;

    private Lettering() {}

    /** Returns the text with a space for each character that is a control code or is not legal in XML. */
    static String clean(String text) {
        StringBuilder clean = new StringBuilder();
        text.codePoints().forEach(point -> clean.appendCodePoint(isPrintable(point) ? point : ' '));
        return clean.toString();
    }

    static double width(String text, double size) {
        return size * text.codePoints().mapToDouble(Lettering::width).sum();
    }

    /** Returns the text, cut short with an ellipsis if it is wider than the room. */
    static String fit(String text, double size, double room) {
        if (width(text, size) <= room) {
            return text;
        }
        int end = 0;
        for (double used = size; end < text.length(); end = text.offsetByCodePoints(end, 1)) {
            used += size * width(text.codePointAt(end));
            if (used > room) {
                break;
            }
        }
        return text.substring(0, end).stripTrailing() + "…";
    }

    /** Writes a finite number to at most so many significant digits. */
    static String number(double value, int digits) {
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        return number(rounded, isPlain(rounded));
    }

    /** Returns whether a number reads well without an exponent. */
    static boolean isPlain(BigDecimal value) {
        return value.scale() >= -MOST_PLAIN_ZEROS && value.precision() - value.scale() - 1 >= SMALLEST_PLAIN;
    }

    static String number(BigDecimal value, boolean plain) {
        if (value.signum() == 0 && !plain) {
            return "0";
        }
        BigDecimal bare = value.stripTrailingZeros();
        int exponent = bare.precision() - bare.scale() - 1;
        String text = plain
                ? value.toPlainString()
                : bare.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
        return text.replace('-', '−');
    }

    private static double width(int point) {
        if (point >= FIRST_WIDE_SCRIPT || "mwMW%@−".indexOf(point) >= 0) {
            return 1;
        }
        if (" .,:;'!|ijlI()ftr-".indexOf(point) >= 0) {
            return 0.37;
        }
        return Character.isUpperCase(point) ? 0.72 : 0.63;
    }

    private static boolean isPrintable(int point) {
        return !Character.isISOControl(point)
                && Character.getType(point) != Character.SURROGATE
                && point != 0xfffe
                && point != 0xffff;
    }
}
