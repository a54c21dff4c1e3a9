package org.asra.analysis.fit;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.asra.InvalidInputException;
import org.asra.tables.io.Text;
import org.asra.tables.numbers.DateOrder;
import org.asra.tables.numbers.Dates;
import org.asra.tables.numbers.Decimals;
import org.asra.tables.numbers.Numerals;
import org.jspecify.annotations.Nullable;

/** Turns the dates in an order's spec into the days that the order sees as x. */
final class DatedOrders {
    private static final Pattern VALUE = Pattern.compile("(?<=[(=,])[^=,()]+(?=[,)])");

    private DatedOrders() {}

    /** Turns {@code umbrella(peak=1970-01-03)} into {@code umbrella(peak=2.0)}. */
    static String withDays(String spec, @Nullable DateOrder order) {
        return VALUE.matcher(spec).replaceAll(value -> Matcher.quoteReplacement(days(spec, value, order)));
    }

    private static String days(String spec, MatchResult value, @Nullable DateOrder order) {
        String text = value.group().replace("'", "").replace("\"", "").strip();
        // 20240131 is a date as a peak, and a number as a price.
        if (Numerals.parse(text, '.').isPresent()
                && !spec.strip().regionMatches(true, 0, "umbrella", 0, "umbrella".length())) {
            return value.group();
        }
        Dates dates = new Dates();
        double one = dates.parse(text, order != null ? order : DateOrder.DMY);
        double other = order != null || text.contains(".") ? one : dates.parse(text, DateOrder.MDY);
        if (Math.abs(one - other) > 0) {
            throw new InvalidInputException("the date " + Text.quote(text)
                    + " in --order is ambiguous. Write it year first, as " + Dates.text(one));
        }
        double day = Double.isNaN(one) ? other : one;
        return Double.isNaN(day) ? value.group() : Decimals.text(day);
    }
}
