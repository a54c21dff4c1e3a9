package org.asra.spi;

/**
 * A loaded plugin.
 *
 * @param plugin the plugin
 * @param origin where it came from, such as a jar's or script's name
 */
public record PluginEntry(Plugin<?> plugin, String origin) {}
