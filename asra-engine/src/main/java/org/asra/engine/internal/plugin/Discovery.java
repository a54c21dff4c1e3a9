package org.asra.engine.internal.plugin;

import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.asra.spi.LossPlugin;
import org.asra.spi.OrderPlugin;
import org.asra.spi.Plugin;
import org.asra.spi.PluginEntry;

/** Finds the plugins on a class path. */
public final class Discovery {
    private Discovery() {}

    /** Returns the losses and then the orders that a class loader lists as services. */
    public static List<PluginEntry> find(ClassLoader loader) {
        List<PluginEntry> entries = new ArrayList<>();
        ServiceLoader.load(LossPlugin.class, loader).forEach(plugin -> entries.add(entry(plugin)));
        ServiceLoader.load(OrderPlugin.class, loader).forEach(plugin -> entries.add(entry(plugin)));
        return entries;
    }

    private static PluginEntry entry(Plugin<?> plugin) {
        CodeSource source = plugin.getClass().getProtectionDomain().getCodeSource();
        String path = source == null || source.getLocation() == null
                ? ""
                : source.getLocation().getPath();
        return new PluginEntry(
                plugin,
                path.endsWith(".jar")
                        ? path.substring(path.lastIndexOf('/') + 1)
                        : plugin.getClass().getName());
    }
}
