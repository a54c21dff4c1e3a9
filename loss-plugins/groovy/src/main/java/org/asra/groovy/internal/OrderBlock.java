package org.asra.groovy.internal;

import groovy.lang.Closure;
import java.util.Map;
import java.util.function.Function;
import org.asra.Forest;
import org.asra.InvalidInputException;
import org.asra.Order;
import org.asra.Prices;
import org.asra.Problem;
import org.asra.Values;

/** The words in the braces of {@code defineOrder}. A price that is not mentioned is 0. */
public final class OrderBlock extends Block {
    /** One end of an edge, as a price's closure sees it. Without an x column, x is NaN. */
    public record Node(String id, double x, double y, double weight, int depth) {}

    private final Formulas formulas;
    private Function<Problem, Values> lambda = constant("lambda", 0);
    private Function<Problem, Values> mu = constant("mu", 0);

    OrderBlock(Closure<?> body, Map<String, Double> arguments, Formulas formulas) {
        super(body, arguments);
        this.formulas = formulas;
    }

    public void lambda(double price) {
        lambda = constant("lambda", price);
    }

    public void lambda(Closure<?> price) {
        requireArity(price, 2, "lambda { from, to -> 1 / to.depth }");
        lambda = problem -> byEdge("lambda", price, problem, problem.lambda());
    }

    public void mu(double price) {
        mu = constant("mu", price);
    }

    public void mu(Closure<?> price) {
        requireArity(price, 2, "mu { from, to -> 1 / to.depth }");
        mu = problem -> byEdge("mu", price, problem, problem.mu());
    }

    Order toOrder() {
        read("an order has lambda and mu, each a number or { from, to -> ... }, and description 'TEXT'");
        Function<Problem, Values> falls = lambda;
        Function<Problem, Values> rises = mu;
        return (problem, solver) -> new Prices(falls.apply(problem), rises.apply(problem));
    }

    private static Function<Problem, Values> constant(String name, double price) {
        if (!(price >= 0)) {
            throw new InvalidInputException(name + " must be at least 0, not " + price);
        }
        return problem -> Values.constant(problem.forest().edgeCount(), price);
    }

    private Values byEdge(String name, Closure<?> closure, Problem problem, Values own) {
        Forest forest = problem.forest();
        int[] depths = new int[problem.size()];
        for (int rank = 0; rank < depths.length; rank++) {
            int parent = forest.parentRank(rank);
            depths[forest.nodeAt(rank)] = parent < 0 ? 0 : depths[forest.nodeAt(parent)] + 1;
        }
        return Values.generate(forest.edgeCount(), edge -> {
            // An edge's own price wins anyway, and between tied x a formula is apt to divide by zero.
            if (!Double.isNaN(own.get(edge))) {
                return own.get(edge);
            }
            Node from = node(problem, forest.from(edge), depths);
            Node to = node(problem, forest.to(edge), depths);
            double price = formulas.number(closure, from, to);
            if (!(price >= 0)) {
                throw formulas.fault(
                        closure,
                        "the " + name + " of edge " + from.id() + " -> " + to.id() + " must be at least 0, not "
                                + price);
            }
            return price;
        });
    }

    private static Node node(Problem problem, int node, int[] depths) {
        return new Node(
                problem.id(node),
                problem.x().map(x -> x.get(node)).orElse(Double.NaN),
                problem.y().get(node),
                problem.weights().get(node),
                depths[node]);
    }
}
