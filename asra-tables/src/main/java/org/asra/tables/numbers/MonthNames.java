package org.asra.tables.numbers;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Knows the months by their names, or by three letters or more of them. Not safe to share between threads. */
final class MonthNames {
    /** Other languages are asked only when English fails, since loading their data is slow. */
    private static final List<String> LANGUAGES = List.of("de", "fr", "es", "it", "pt", "nl");

    private final Map<String, Integer> seen = new HashMap<>();

    /** Returns the number, from 1, of a name in lower case, or −1 if no one month has it. */
    int number(String name) {
        return name.length() < 3 ? -1 : seen.computeIfAbsent(name, MonthNames::lookUp);
    }

    private static int lookUp(String name) {
        for (Month month : Month.values()) {
            if (month.name().toLowerCase(Locale.ROOT).startsWith(name)) {
                return month.getValue();
            }
        }
        int found = -1;
        for (String language : LANGUAGES) {
            Locale locale = Locale.forLanguageTag(language);
            for (Month month : Month.values()) {
                if (month.getDisplayName(TextStyle.FULL, locale)
                        .toLowerCase(locale)
                        .startsWith(name)) {
                    if (found > 0 && found != month.getValue()) {
                        return -1;
                    }
                    found = month.getValue();
                }
            }
        }
        return found;
    }
}
