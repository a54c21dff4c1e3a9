package org.asra.spi;

import java.util.List;

/**
 * A named maker of losses or orders, which users call on as {@code name} or {@code name(key=value, ...)}.
 *
 * <p>A jar lists its plugins in {@code META-INF/services/org.asra.spi.LossPlugin} and {@code
 * META-INF/services/org.asra.spi.OrderPlugin}. Each is a public class with a public constructor of no arguments, and
 * must be safe to share between threads.
 *
 * @param <T> what it makes
 */
public sealed interface Plugin<T> permits LossPlugin, OrderPlugin {
    /** Returns the name: a letter, then letters, digits, hyphens or underscores. Letter case does not matter. */
    String name();

    /** Returns one line that says what this is. */
    default String description() {
        return "";
    }

    /** Returns the parameters, in the order in which users may give them without their names. */
    default List<Parameter> parameters() {
        return List.of();
    }

    /**
     * Makes the loss or order.
     *
     * @param arguments a value for every parameter, with defaults filled in
     * @throws IllegalArgumentException if a value is out of range; the message is shown to the user
     */
    T create(Arguments arguments);

    /**
     * Returns whether this gives way to another plugin of its kind and name, where two would otherwise be an error. Every
     * built-in that was added after release 0.1 does, so that no new name takes one from a user.
     */
    default boolean yieldsItsName() {
        return false;
    }
}
