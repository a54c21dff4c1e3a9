package org.asra.engine.internal.plugin;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.asra.InvalidInputException;
import org.asra.Loss;
import org.asra.Order;
import org.asra.engine.internal.spec.Spec;
import org.asra.engine.internal.spec.Spelling;
import org.asra.spi.LossPlugin;
import org.asra.spi.OrderPlugin;
import org.asra.spi.Plugin;
import org.asra.spi.PluginEntry;

/** Losses and orders by name. Immutable. */
public final class Catalog {
    private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}_-]*");

    private final List<PluginEntry> entries;

    /** Refuses a malformed name, and two losses or two orders with one name. */
    public Catalog(List<PluginEntry> entries) {
        this.entries = List.copyOf(entries);
        for (int index = 0; index < entries.size(); index++) {
            PluginEntry entry = entries.get(index);
            String name = entry.plugin().name();
            if (!NAME.matcher(name).matches()) {
                throw new InvalidInputException("the name '" + name + "' from " + entry.origin()
                        + " must be a letter, then letters, digits, hyphens or underscores");
            }
            for (PluginEntry earlier : entries.subList(0, index)) {
                if (clash(earlier.plugin(), entry.plugin())) {
                    throw new InvalidInputException("the " + kind(entry.plugin()) + " '" + name
                            + "' is defined twice: by " + earlier.origin() + " and by " + entry.origin());
                }
            }
        }
    }

    /** Returns every plugin, in the order loaded. */
    public List<PluginEntry> entries() {
        return entries;
    }

    /** Returns this catalog with one more plugin. */
    public Catalog with(PluginEntry entry) {
        return new Catalog(Stream.concat(entries.stream(), Stream.of(entry)).toList());
    }

    /** Returns this catalog without the plugin, if any, that has this one's kind and name. */
    public Catalog without(Plugin<?> plugin) {
        return new Catalog(
                entries.stream().filter(entry -> !clash(entry.plugin(), plugin)).toList());
    }

    /** Makes the loss that a spec names. */
    public Loss loss(Spec spec) {
        return create(find(LossPlugin.class, "loss", spec.name()), spec);
    }

    /** Makes the order that a spec names. */
    public Order order(Spec spec) {
        return create(find(OrderPlugin.class, "order", spec.name()), spec);
    }

    private <P extends Plugin<?>> P find(Class<P> type, String kind, String name) {
        List<P> plugins = entries.stream()
                .map(PluginEntry::plugin)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
        return plugins.stream()
                .filter(plugin -> plugin.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(Spelling.unknown(
                        kind, name, plugins.stream().map(Plugin::name).toList())));
    }

    private static <T> T create(Plugin<T> plugin, Spec spec) {
        try {
            return plugin.create(spec.bind(plugin.parameters()));
        } catch (IllegalArgumentException e) {
            InvalidInputException named =
                    new InvalidInputException(kind(plugin) + " " + plugin.name() + ": " + e.getMessage());
            named.initCause(e);
            throw named;
        }
    }

    private static boolean clash(Plugin<?> one, Plugin<?> other) {
        return kind(one).equals(kind(other)) && one.name().equalsIgnoreCase(other.name());
    }

    private static String kind(Plugin<?> plugin) {
        return plugin instanceof LossPlugin ? "loss" : "order";
    }
}
