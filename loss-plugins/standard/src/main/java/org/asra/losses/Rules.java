package org.asra.losses;

import org.asra.spi.Arguments;

/** The checks on parameters that several losses share. */
final class Rules {
    private Rules() {}

    static double positive(Arguments arguments, String name) {
        return arguments.number(name, value -> value > 0 && Double.isFinite(value), "finite and above 0");
    }

    static double notNegative(Arguments arguments, String name) {
        return arguments.number(name, value -> value >= 0 && Double.isFinite(value), "finite and at least 0");
    }

    static double fraction(Arguments arguments, String name) {
        return arguments.number(name, value -> value > 0 && value < 1, "between 0 and 1, both excluded");
    }
}
