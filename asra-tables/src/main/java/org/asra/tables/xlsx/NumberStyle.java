package org.asra.tables.xlsx;

import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.regex.Pattern;
import org.asra.tables.Cell;

/** What a cell's number format says that its number is. A workbook stores dates and times as serial days. */
enum NumberStyle {
    PLAIN,
    DATE,
    TIME,
    DURATION;

    /** The parts of a number format that are shown as they are: quoted text, colours and locales, and escapes. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]\\[]*]|[\\\\_*].|general|am/pm");

    private static final Pattern ELAPSED = Pattern.compile("\\[[hms]+]");
    private static final long MILLIS_A_DAY = 86_400_000;

    /** The serial days of 1970-01-01, in the two date systems. */
    private static final int EPOCH_1900 = 25_569;

    private static final int EPOCH_1904 = 24_107;

    /** The 1900 system counts a 29 February 1900, which never was. */
    private static final int FALSE_LEAP_DAY = 60;

    /** Past a year, a number that is shown as a time is a date whose day is not shown. */
    private static final int LONGEST_TIME = 366;

    /** The serial days of 10000-01-01, which no spreadsheet shows. */
    private static final int END_OF_DATES = 2_958_466;

    /** Returns the style of a format that ECMA-376, part 1, section 18.8.30 defines, East Asian ones included. */
    static NumberStyle builtIn(int id) {
        if ((id >= 18 && id <= 21) || id == 32 || id == 33 || id == 45 || id == 47) {
            return TIME;
        }
        if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) {
            return DATE;
        }
        return id == 46 ? DURATION : PLAIN;
    }

    static NumberStyle of(String format) {
        String lower = format.toLowerCase(Locale.ROOT);
        if (ELAPSED.matcher(lower).find()) {
            return DURATION;
        }
        String codes = LITERALS.matcher(lower).replaceAll("");
        boolean clock = codes.contains("h") || codes.contains("s");
        // Beside hours or seconds, m is the minute.
        if (codes.contains("d") || codes.contains("y") || (codes.contains("m") && !clock)) {
            return DATE;
        }
        return clock ? TIME : PLAIN;
    }

    /** Dates and times are rounded to the millisecond, which is as much as a spreadsheet keeps. */
    Cell cell(double serial, boolean from1904) {
        if (this == PLAIN || !(Math.abs(serial) < END_OF_DATES)) {
            return Cell.number(serial);
        }
        if (this == DURATION) {
            return new Cell(Cell.Type.DURATION, serial, "");
        }
        long millis = Math.round(serial * MILLIS_A_DAY);
        if (this == TIME ? Math.abs(serial) < LONGEST_TIME : serial >= 0 && serial < 1) {
            return Cell.time(Duration.ofMillis(millis).toNanos());
        }
        int epoch = from1904 ? EPOCH_1904 : serial > 0 && serial < FALSE_LEAP_DAY ? EPOCH_1900 - 1 : EPOCH_1900;
        return Cell.date(Instant.ofEpochMilli(millis - epoch * MILLIS_A_DAY));
    }
}
