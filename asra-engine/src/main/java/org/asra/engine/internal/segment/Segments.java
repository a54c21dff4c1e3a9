package org.asra.engine.internal.segment;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.asra.Choice;
import org.asra.InvalidInputException;
import org.asra.NoSolutionException;
import org.asra.Order;
import org.asra.Prices;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.Values;
import org.asra.engine.internal.order.Search;

/**
 * The order that cuts a chain into blocks. It ties the nodes of each block and frees the edges at the cuts; the engine then
 * fits and certifies that, which proves nothing of the cuts themselves.
 *
 * @param blocks the most blocks, or 0 if a penalty limits them
 * @param penalty the price of a cut, or NaN for the default
 * @param min the least number of observed rows in a block
 * @param direction 1 if the blocks must rise, −1 if they must fall, else 0
 */
public record Segments(int blocks, double penalty, int min, int direction) implements Search {
    private static final double HARD = Double.POSITIVE_INFINITY;
    private static final int MOST_NAMED = 5;
    /** How far a path goes unless told. */
    private static final int USUAL_PATH = 20;
    /** Below this, every whole number is exact and is written in full. */
    private static final double WHOLE = 1e15;

    @Override
    public Choice choose(Problem problem, Function<Problem, Solution> solver) {
        return choose(problem, solver, share -> {});
    }

    @Override
    public Choice choose(Problem problem, Function<Problem, Solution> solver, DoubleConsumer progress) {
        Series series = series(problem);
        Partitioning search = new Partitioning(series, min, direction);
        if (blocks > 0 && blocks < series.rows / min) {
            List<Prefix> found = search.upTo(blocks, cancellable(progress));
            return choice(series, cuts(series, found.get(found.size() - 1)), 0);
        }
        double price = price(series);
        return choice(series, cuts(series, search.penalised(price, cancellable(progress))), price);
    }

    /** Returns the orders that hold the best cuts for 1, 2, ... blocks, but for any number that gains nothing. */
    public Stream<Order> path(Problem problem, DoubleConsumer progress) {
        if (!Double.isNaN(penalty)) {
            throw new InvalidInputException(
                    "a path tries each number of blocks, so give the order segments without a penalty");
        }
        Series series = series(problem);
        return new Partitioning(series, min, direction)
                .upTo(blocks > 0 ? blocks : USUAL_PATH, cancellable(progress)).stream()
                        .map(found -> Order.of(prices(series, cuts(series, found), "")));
    }

    @Override
    public Optional<Choice> tieFor(Problem problem, Choice made, double[] fit, Function<Problem, Solution> solver) {
        Series series = series(problem);
        int[] starts = IntStream.range(0, series.atoms)
                .filter(atom -> atom == series.atoms - 1
                        || fit[series.nodeAt(series.place(atom))] != fit[series.nodeAt(series.place(atom) - 1)])
                .toArray();
        boolean allowed = (blocks == 0 || starts.length <= blocks)
                && IntStream.range(0, starts.length)
                        .allMatch(at ->
                                series.firstRow(starts[at] + 1) - series.firstRow(at == 0 ? 0 : starts[at - 1] + 1)
                                        >= min);
        int[] cuts = Arrays.stream(starts)
                .map(series::place)
                .filter(place -> place > 0)
                .sorted()
                .toArray();
        double price = price(series);
        Choice own = choice(series, cuts, price);
        double best = cost(problem, made, Math.scalb(price, -2 * series.exponent), solver);
        // Two sums of n terms may differ by an ulp for each.
        double limit = best + (problem.size() + 1.0) * Math.ulp(best);
        return Optional.of(own)
                .filter(tie -> allowed && cost(problem, tie, Math.scalb(price, -2 * series.exponent), solver) <= limit);
    }

    private static double cost(Problem problem, Choice choice, double price, Function<Problem, Solution> solver) {
        try {
            Solution solution = solver.apply(
                    problem.toBuilder().order(Order.of(choice.prices())).build());
            return solution.objective() + (solution.blockCount() > 1 ? price * (solution.blockCount() - 1) : 0);
        } catch (NoSolutionException e) {
            return Double.POSITIVE_INFINITY;
        }
    }

    private Series series(Problem problem) {
        Series series = new Series(problem);
        if (series.rows < min) {
            throw new InvalidInputException(
                    series.rows == 0
                            ? "order segments needs an observation, but no row has both a y and a weight above 0"
                            : "order segments cannot give a block min=" + min + " observed rows, as the chain has only "
                                    + series.rows);
        }
        return series;
    }

    /** Returns the price of a cut in the series' units. */
    private double price(Series series) {
        return blocks > 0
                ? 0
                : Double.isNaN(penalty) ? DefaultPenalty.of(series) : Math.scalb(penalty, 2 * series.exponent);
    }

    /** Returns the places at which the blocks after the first start, in order. */
    private static int[] cuts(Series series, Prefix whole) {
        IntStream.Builder places = IntStream.builder();
        for (Prefix prefix = whole.before; prefix != null && prefix.end > 0; prefix = prefix.before) {
            places.add(series.place(prefix.end - 1));
        }
        return places.build().toArray();
    }

    private Prices prices(Series series, int[] cuts, String words) {
        double[] price = new double[series.problem.size() - 1];
        Arrays.fill(price, HARD);
        Arrays.stream(cuts).forEach(place -> price[series.edgeInto(place)] = 0);
        Values hard = Values.constant(price.length, HARD);
        Values free = cuts.length == 0 ? hard : Values.of(price);
        return new Prices(direction > 0 ? hard : free, direction < 0 ? hard : free, words);
    }

    private Choice choice(Series series, int[] cuts, double price) {
        Problem problem = series.problem;
        List<Object> starts = Arrays.stream(cuts)
                .map(series::nodeAt)
                .mapToObj(node -> problem.x().<Object>map(x -> x.get(node)).orElseGet(() -> problem.id(node)))
                .toList();
        String named = starts.stream().limit(MOST_NAMED).map(Segments::name).collect(Collectors.joining(", "));
        double paid = Double.isNaN(penalty) ? Math.scalb(price, -2 * series.exponent) : penalty;
        String words = (cuts.length == 0
                        ? "no cut"
                        : (cuts.length == 1 ? "1 cut" : cuts.length + " cuts") + ", before " + named)
                + (cuts.length > MOST_NAMED ? " and " + (cuts.length - MOST_NAMED) + " more" : "")
                + (blocks == 0 && Double.isNaN(penalty) ? ", at the default penalty " + rounded(paid) : "");
        Choice choice = Choice.of(prices(series, cuts, words)).with("cuts", starts);
        return blocks > 0 ? choice : choice.with("penalty", paid);
    }

    private static String name(Object start) {
        return start instanceof Double x
                ? "x = " + (x == Math.rint(x) && Math.abs(x) < WHOLE ? Long.toString(x.longValue()) : x.toString())
                : "node " + start;
    }

    private static String rounded(double value) {
        return Double.isFinite(value)
                ? Double.toString(new BigDecimal(value, MathContext.DECIMAL32).doubleValue())
                : "inf";
    }

    private static DoubleConsumer cancellable(DoubleConsumer progress) {
        return share -> {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the search for cuts was cancelled");
            }
            progress.accept(share);
        };
    }
}
