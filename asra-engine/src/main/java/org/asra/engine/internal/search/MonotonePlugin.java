package org.asra.engine.internal.search;

import java.util.Optional;
import java.util.function.Function;
import org.asra.Order;
import org.asra.Prices;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.Values;
import org.asra.engine.internal.order.Search;
import org.asra.spi.Arguments;
import org.asra.spi.OrderPlugin;

/** The better of isotonic and antitonic, and isotonic if they tie. It costs two solves. */
public final class MonotonePlugin implements OrderPlugin {
    /** For ServiceLoader. */
    public MonotonePlugin() {}

    @Override
    public String name() {
        return "monotone";
    }

    @Override
    public String description() {
        return "the better of isotonic and antitonic";
    }

    @Override
    public Order create(Arguments arguments) {
        return new Direction();
    }

    private static final class Direction implements Search {
        @Override
        public Prices prices(Problem problem, Function<Problem, Solution> solver) {
            Prices rising = hard(problem, true);
            Prices falling = hard(problem, false);
            Units units = new Units(problem);
            double ifRising = Trial.of(problem, rising, units, solver).objective();
            double ifFalling = Trial.of(problem, falling, units, solver).objective();
            Trial.checkComparable(Math.min(ifRising, ifFalling));
            return ifFalling < ifRising ? falling : rising;
        }

        @Override
        public Optional<Prices> tieFor(
                Problem problem, Prices chosen, double[] fit, Function<Problem, Solution> solver) {
            return Optional.of(hard(problem, chosen.lambda().max() == 0))
                    .filter(other -> Trial.isAsGood(problem, other, chosen, solver));
        }
    }

    private static Prices hard(Problem problem, boolean rising) {
        Values hard = Values.constant(problem.forest().edgeCount(), Double.POSITIVE_INFINITY);
        Values free = Values.constant(problem.forest().edgeCount(), 0);
        return rising ? new Prices(hard, free, "isotonic") : new Prices(free, hard, "antitonic");
    }
}
