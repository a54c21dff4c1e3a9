package org.example.asra;

import java.util.List;
import org.asra.Forest;
import org.asra.InvalidInputException;
import org.asra.Order;
import org.asra.Prices;
import org.asra.Values;
import org.asra.spi.Arguments;
import org.asra.spi.OrderPlugin;
import org.asra.spi.Parameter;

/** Total variation for unevenly spaced x: a change costs lambda over the distance, so it is cheapest across a gap. */
public final class SpacedVariation implements OrderPlugin {
    /** For ServiceLoader. */
    public SpacedVariation() {}

    @Override
    public String name() {
        return "spaced-variation";
    }

    @Override
    public String description() {
        return "pays lambda per unit of change, divided by the distance in x";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.required("lambda"));
    }

    @Override
    public Order create(Arguments arguments) {
        double lambda = arguments.number("lambda", value -> value > 0, "above 0");
        return (problem, solver) -> {
            Values x = problem.x().orElseThrow(() -> new InvalidInputException("order " + name() + " needs an x"));
            Forest forest = problem.forest();
            Values prices = Values.generate(
                    forest.edgeCount(), edge -> lambda / Math.abs(x.get(forest.to(edge)) - x.get(forest.from(edge))));
            return new Prices(prices, prices);
        };
    }
}
