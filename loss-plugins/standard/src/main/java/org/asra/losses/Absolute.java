package org.asra.losses;

import org.asra.Loss;
import org.asra.spi.Arguments;
import org.asra.spi.LossPlugin;

/** |r|, whose blocks are weighted medians. */
public final class Absolute implements LossPlugin {
    /** For ServiceLoader. */
    public Absolute() {}

    @Override
    public String name() {
        return "absolute";
    }

    @Override
    public String description() {
        return "|r|: blocks are medians";
    }

    @Override
    public Loss create(Arguments arguments) {
        return new Hinges(name(), 1, 1);
    }
}
