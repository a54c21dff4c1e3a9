package org.asra.losses;

import java.util.List;
import org.asra.Loss;
import org.asra.spi.Arguments;
import org.asra.spi.LossPlugin;
import org.asra.spi.Parameter;

/** The pinball loss, whose blocks are weighted tau-quantiles. */
public final class Quantile implements LossPlugin {
    /** For ServiceLoader. */
    public Quantile() {}

    @Override
    public String name() {
        return "quantile";
    }

    @Override
    public String description() {
        return "(1 - tau) r above y, -tau r below: blocks are tau-quantiles";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.optional("tau", 0.5));
    }

    @Override
    public Loss create(Arguments arguments) {
        double tau = Rules.fraction(arguments, "tau");
        return new Hinges(name(), tau, 1 - tau);
    }
}
