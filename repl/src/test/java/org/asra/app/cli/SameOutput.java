package org.asra.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Compares today's output with an earlier release's. Numbers may differ by rounding. JSON may have gained fields, and may
 * name another solver, since {@code auto} takes the fastest.
 */
final class SameOutput {
    private static final Pattern FRACTION = Pattern.compile("-?\\d+\\.\\d+(E-?\\d+)?");
    private static final double ROUNDING = 1e-12;

    private SameOutput() {}

    static void assertSameOutput(String what, String now, String then) throws IOException {
        if (then.startsWith("{")) {
            List<Field> old = fields(then);
            Set<String> known = old.stream().map(Field::kind).collect(Collectors.toSet());
            known.remove("/solver");
            assertSameText(what, lines(fields(now), known), lines(old, known));
        } else {
            assertSameText(what, now, then);
        }
    }

    private static void assertSameText(String what, String now, String then) {
        assertThat(FRACTION.matcher(now).replaceAll("#"))
                .as(what)
                .isEqualToNormalizingNewlines(FRACTION.matcher(then).replaceAll("#"));
        double[] actual = fractions(now);
        double[] expected = fractions(then);
        for (int index = 0; index < expected.length; index++) {
            assertThat(actual[index])
                    .as("number %d of %s", index, what)
                    .isCloseTo(expected[index], within(ROUNDING * (1 + Math.abs(expected[index]))));
        }
    }

    private static double[] fractions(String text) {
        return FRACTION.matcher(text)
                .results()
                .map(MatchResult::group)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private record Field(String pointer, String value) {
        /** Returns the pointer without its places in arrays. */
        String kind() {
            return pointer.replaceAll("/\\d+", "");
        }
    }

    private static List<Field> fields(String json) throws IOException {
        List<Field> fields = new ArrayList<>();
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            while (parser.nextToken() != null) {
                if (parser.currentToken().isScalarValue()) {
                    String pointer = parser.getParsingContext().pathAsPointer().toString();
                    fields.add(new Field(pointer, parser.currentToken() + " " + parser.getText()));
                }
            }
        }
        return fields;
    }

    private static String lines(List<Field> fields, Set<String> kinds) {
        return fields.stream()
                .filter(field -> kinds.contains(field.kind()))
                .map(field -> field.pointer() + " " + field.value())
                .collect(Collectors.joining("\n"));
    }
}
