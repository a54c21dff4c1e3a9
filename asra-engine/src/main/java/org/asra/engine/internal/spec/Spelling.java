package org.asra.engine.internal.spec;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the known name that a mistyped one most likely means. */
public final class Spelling {
    private static final int MOST_LISTED = 24;

    /** The distance costs the product of two lengths. */
    private static final int LONGEST_COMPARED = 256;

    private Spelling() {}

    /** Returns the closest known name, if any is close: a third of its letters differ at most, or one starts the other. */
    public static Optional<String> nearest(String word, Collection<String> known) {
        String typed = word.toLowerCase(Locale.ROOT);
        return known.stream()
                .filter(name -> isClose(typed, name.toLowerCase(Locale.ROOT)))
                .min(Comparator.comparingInt(name -> distance(typed, name.toLowerCase(Locale.ROOT))));
    }

    /** Returns a message such as "unknown loss 'hubr'. Did you mean 'huber'? Choose from: ...". */
    public static String unknown(String kind, String word, Collection<String> known) {
        String guess = nearest(word, known)
                .map(name -> " Did you mean '" + name + "'?")
                .orElse("");
        String listed = known.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
        String choices = known.isEmpty()
                ? " There are none."
                : " Choose from: " + listed + (known.size() > MOST_LISTED ? ", ..." : "");
        return "unknown " + kind + " '" + word + "'." + guess + choices;
    }

    private static boolean isClose(String typed, String name) {
        if (Math.max(typed.length(), name.length()) > LONGEST_COMPARED) {
            return false;
        }
        int allowed = Math.max(1, Math.min(typed.length(), name.length()) / 3);
        boolean prefix =
                Math.min(typed.length(), name.length()) >= 3 && (name.startsWith(typed) || typed.startsWith(name));
        return prefix
                || (Math.abs(typed.length() - name.length()) <= allowed
                        && name.length() > 1
                        && distance(typed, name) <= allowed);
    }

    /** Counts the insertions, deletions, replacements and swaps of neighbours that turn one word into the other. */
    private static int distance(String a, String b) {
        int[] twoBack = new int[b.length() + 1];
        int[] oneBack = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int[] row = new int[b.length() + 1];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replace = oneBack[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                row[j] = Math.min(replace, Math.min(oneBack[j], row[j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    row[j] = Math.min(row[j], twoBack[j - 2] + 1);
                }
            }
            twoBack = oneBack;
            oneBack = row;
        }
        return oneBack[b.length()];
    }
}
