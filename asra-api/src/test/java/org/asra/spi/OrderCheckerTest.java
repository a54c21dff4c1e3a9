package org.asra.spi;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleBiFunction;
import org.asra.InvalidInputException;
import org.asra.Order;
import org.asra.Prices;
import org.asra.Problem;
import org.asra.Values;
import org.junit.jupiter.api.Test;

class OrderCheckerTest {
    @Test
    void aSoundOrderMayRefuseSomeProblems() {
        assertThatCode(() -> check(lambda -> byEdge((problem, edge) -> lambda * gap(problem, edge))))
                .doesNotThrowAnyException();
    }

    @Test
    void eachFaultIsNamed() {
        AtomicInteger calls = new AtomicInteger();
        fails(lambda -> byEdge((problem, edge) -> 0 * (1 / gap(problem, edge))), "NaN) on a chain with tied");
        fails(lambda -> byEdge((problem, edge) -> problem.x().orElseThrow().max()), "fails with java.util.NoSuch");
        fails(lambda -> byEdge((problem, edge) -> x(problem).get(edge)), "depends on the order of the rows");
        fails(lambda -> byEdge((problem, edge) -> calls.incrementAndGet()), "asked again");
        fails(lambda -> Order.of(new Prices(Values.constant(5, 1), Values.constant(5, 1))), "5 edges, not 0");
        fails(lambda -> Order.uniform(1 / lambda, 0), "falls as lambda rises");
    }

    @Test
    void anOrderMayAskForTheForestButNotAssumeOne() {
        assertThatCode(() -> check(
                        lambda -> byEdge((problem, edge) -> problem.forest().edgeCount())))
                .doesNotThrowAnyException();
        fails(lambda -> byEdge((problem, edge) -> problem.size() - 1 - edge), "on a graph with a cycle");
    }

    @Test
    void anOrderThatWasNotTriedDoesNotPass() {
        assertThatIllegalStateException()
                .isThrownBy(() -> check(
                        lambda -> (problem, solver) -> solver.apply(problem).prices()))
                .withMessageContaining("give the checker a solver");
        assertThatIllegalStateException()
                .isThrownBy(() -> check(lambda -> byEdge((problem, edge) -> {
                    throw new InvalidInputException("too small");
                })))
                .withMessageContaining("refused every problem");
    }

    private static void fails(DoubleFunction<Order> orders, String message) {
        assertThatThrownBy(() -> check(orders))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("the order mine", message);
    }

    private static Values x(Problem problem) {
        return problem.x().orElseThrow(() -> new InvalidInputException("it needs an x"));
    }

    private static double gap(Problem problem, int edge) {
        return x(problem).get(problem.forest().to(edge))
                - x(problem).get(problem.forest().from(edge));
    }

    private static Order byEdge(ToDoubleBiFunction<Problem, Integer> price) {
        return (problem, solver) -> {
            Values prices = Values.generate(problem.lambda().size(), edge -> price.applyAsDouble(problem, edge));
            return new Prices(prices, prices);
        };
    }

    private static void check(DoubleFunction<Order> orders) {
        OrderChecker.check(new OrderPlugin() {
            @Override
            public String name() {
                return "mine";
            }

            @Override
            public List<Parameter> parameters() {
                return List.of(Parameter.required("lambda"));
            }

            @Override
            public Order create(Arguments arguments) {
                return orders.apply(arguments.number("lambda"));
            }
        });
    }
}
