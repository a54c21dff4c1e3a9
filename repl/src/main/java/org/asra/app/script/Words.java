package org.asra.app.script;

import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.asra.analysis.Option;
import org.asra.tables.numbers.Decimals;
import org.codehaus.groovy.runtime.DefaultGroovyMethods;
import org.jspecify.annotations.Nullable;

/** Turns a script's values into the text that the operations take, as a command line would have it. */
final class Words {
    /** Doubles are whole and exact up to here. */
    private static final double LARGEST_EXACT = 0x1p53;

    private Words() {}

    /** Returns a value as text. Division gives doubles, so 2.0 is written 2, and names the same node. */
    static String text(@Nullable Object value) {
        if (value instanceof Double number) {
            boolean whole = number == Math.rint(number) && Math.abs(number) < LARGEST_EXACT;
            return whole ? Long.toString(number.longValue()) : Decimals.text(number);
        }
        List<?> many =
                value instanceof List || value instanceof double[] || value instanceof int[] ? elements(value) : null;
        if (many != null) {
            return many.stream().map(Words::text).collect(Collectors.joining(","));
        }
        return value == null ? "" : value.toString();
    }

    static Map<String, String> keys(Map<?, ?> given) {
        Map<String, String> keys = new LinkedHashMap<>();
        given.forEach((name, value) -> {
            String key = hyphenated(name.toString());
            keys.put(key, valueOf(key, value));
        });
        return keys;
    }

    /** Returns a node's keys, which may name columns, and so keep their spelling. */
    static Map<String, String> nodeKeys(Map<?, ?> given) {
        Map<String, String> keys = new LinkedHashMap<>();
        given.forEach((name, value) -> keys.put(name.toString(), valueOf(name.toString(), value)));
        return keys;
    }

    /** A list for a key that may repeat is kept one value to a line. */
    private static String valueOf(String key, @Nullable Object value) {
        List<?> many = Option.repeats(key) ? elements(value) : null;
        return many == null ? text(value) : many.stream().map(Words::text).collect(Collectors.joining("\n"));
    }

    static Path file(Object name) {
        return Path.of(name.toString());
    }

    /** Returns the elements of a list, a range or an array, or nothing for a single value. */
    static @Nullable List<?> elements(@Nullable Object value) {
        if (value instanceof Iterable<?> many && !(value instanceof Path)) {
            return DefaultGroovyMethods.toList(many);
        }
        return value != null && value.getClass().isArray()
                ? IntStream.range(0, Array.getLength(value))
                        .mapToObj(i -> Array.get(value, i))
                        .toList()
                : null;
    }

    /** A hyphen cannot be in a Groovy name, so totalVariation stands for total-variation. */
    static String hyphenated(String name) {
        return name.chars().noneMatch(Character::isUpperCase)
                ? name
                : name.replaceAll("(?<=[a-z0-9])([A-Z])", "-$1").toLowerCase(Locale.ROOT);
    }

    /** Returns the spec for a call such as {@code huber(delta: 2)}. */
    static String spec(String name, Object[] arguments) {
        List<String> unnamed = new ArrayList<>();
        List<String> named = new ArrayList<>();
        for (Object argument : arguments) {
            if (argument instanceof Map<?, ?> map) {
                map.forEach((key, value) -> named.add(key + "=" + value(value)));
            } else {
                unnamed.add(value(argument));
            }
        }
        unnamed.addAll(named);
        return unnamed.isEmpty() ? name : name + "(" + String.join(", ", unnamed) + ")";
    }

    private static String value(@Nullable Object value) {
        String text = text(value);
        return text.matches("[\\w.+-]+") ? text : "'" + text.replace("'", "''") + "'";
    }
}
