package org.asra.engine.internal.search;

import java.util.Optional;
import java.util.function.Function;
import org.asra.Choice;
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
        public Choice choose(Problem problem, Function<Problem, Solution> solver) {
            Choice rising = hard(problem, true);
            Choice falling = hard(problem, false);
            Units units = new Units(problem);
            double ifRising = Trial.of(problem, rising.prices(), units, solver).objective();
            double ifFalling =
                    Trial.of(problem, falling.prices(), units, solver).objective();
            Trial.checkComparable(Math.min(ifRising, ifFalling));
            return ifFalling < ifRising ? falling : rising;
        }

        @Override
        public Optional<Choice> tieFor(Problem problem, Choice made, double[] fit, Function<Problem, Solution> solver) {
            return Optional.of(hard(problem, made.prices().lambda().max() == 0))
                    .filter(other -> Trial.isAsGood(problem, other.prices(), made.prices(), solver));
        }
    }

    private static Choice hard(Problem problem, boolean rising) {
        Values hard = Values.constant(problem.forest().edgeCount(), Double.POSITIVE_INFINITY);
        Values free = Values.constant(problem.forest().edgeCount(), 0);
        String direction = rising ? "isotonic" : "antitonic";
        return Choice.of(new Prices(rising ? hard : free, rising ? free : hard, direction))
                .with("direction", direction);
    }
}
