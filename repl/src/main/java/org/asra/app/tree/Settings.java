package org.asra.app.tree;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.asra.analysis.dataset.Axes;

/**
 * What holds for a whole {@link Tree}.
 *
 * @param defaults values for some of {@link #KEYS}, as the options of {@code solve} spell them
 * @param byX whether the edges are those of a chain by x, and so follow the nodes as they come and go
 */
public record Settings(Map<String, String> defaults, Axes axes, boolean byX) {
    /** The options of {@code solve} that a tree keeps. */
    public static final List<String> KEYS = List.of("loss", "order", "lower", "upper");

    static final Settings NONE = new Settings(Map.of(), new Axes("x", "y", false), false);

    public Settings {
        defaults = Collections.unmodifiableMap(new TreeMap<>(defaults));
    }

    /** Returns the spec of the loss of each node that has none of its own. */
    public String loss() {
        return defaults.getOrDefault("loss", "quadratic");
    }

    /** Returns the spec of the order of each edge that has none of its own. */
    public String order() {
        return defaults.getOrDefault("order", "isotonic");
    }

    /** Returns these settings with some defaults replaced; an empty value takes one away. */
    Settings with(Map<String, String> changes) {
        Map<String, String> all = new TreeMap<>(defaults);
        all.putAll(changes);
        all.values().removeIf(String::isEmpty);
        return new Settings(all, axes, byX);
    }

    Settings withAxes(Axes named) {
        return new Settings(defaults, named, byX);
    }

    Settings withByX(boolean isByX) {
        return new Settings(defaults, axes, isByX);
    }
}
