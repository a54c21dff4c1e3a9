package org.asra.app.tree;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.asra.analysis.Option;

/** A way of writing options. The operations give advice in the command line's flags, which a front respells. */
public enum Front {
    /** As in {@code dates=dmy}. */
    COMMANDS,
    /** As in {@code dates: 'dmy'}. */
    GROOVY;

    private static final Pattern HYPHEN = Pattern.compile("-+(\\w)");
    private static final String NUMBER = "-?(?:\\d+(?:\\.\\d+)?|inf)";

    /** What tells a flag's value from the next word of the sentence. */
    private static final String VALUE = "''|" + NUMBER + "|[A-Z]{2,}|\\w+(?:,\\w+)+"
            + "|dmy|mdy|ymd|none|point|comma|clip|nan|step|asra|weight|loss|lambda|mu|lower|upper";

    /** Text in quotes is the user's, and is matched only to be passed over. */
    private static final Pattern FLAG = Pattern.compile(
            "(?<![^\\s(])(?:'[^'\\n]*'|--([a-z]+(?:-[a-z]+)*)(?![\\w/]|\\.\\w)(?: (" + VALUE + ")(?![\\w']))?)");

    /** Returns a message with each option written as this front takes it. */
    public String respell(String message) {
        return FLAG.matcher(message)
                .replaceAll(flag -> Matcher.quoteReplacement(Arrays.stream(Option.values())
                        .filter(option -> option.key().equals(flag.group(1)))
                        .findFirst()
                        .map(option -> written(option, flag, message))
                        .orElse(flag.group())));
    }

    /** Returns a name without the hyphens that Groovy would take for minus signs. */
    public static String inGroovy(String name) {
        return HYPHEN.matcher(name).replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
    }

    private String written(Option option, MatchResult flag, String message) {
        String value = flag.group(2);
        if (value == null) {
            boolean endsClause = flag.end() == message.length() || ".,;".indexOf(message.charAt(flag.end())) >= 0;
            value = option.label().isEmpty() ? "true" : endsClause ? option.label() : "";
        }
        if (this == COMMANDS) {
            return option.key() + "=" + value;
        }
        return inGroovy(option.key()) + ":"
                + (value.isEmpty() ? "" : value.matches("''|true|" + NUMBER) ? " " + value : " '" + value + "'");
    }
}
