package org.asra.engine.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.asra.Choice;
import org.asra.Order;
import org.asra.Prices;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.engine.internal.order.Search;
import org.asra.spi.Arguments;
import org.asra.spi.OrderPlugin;

/** The umbrella with the best peak, one for each tree. {@link ChainPeak} finds it where it can, else {@link PeakSearch}. */
public final class UnimodalPlugin implements OrderPlugin {
    private static final int MOST_NAMED = 5;
    /** Below this, every whole number is exact and is written in full. */
    private static final double WHOLE = 1e15;

    /** For ServiceLoader. */
    public UnimodalPlugin() {}

    @Override
    public String name() {
        return "unimodal";
    }

    @Override
    public String description() {
        return "the umbrella with the best peak";
    }

    @Override
    public Order create(Arguments arguments) {
        return new Peaks();
    }

    private static final class Peaks implements Search {
        @Override
        public Choice choose(Problem problem, Function<Problem, Solution> solver) {
            Search.requireForest("unimodal", problem);
            return towards(
                    problem,
                    SingleTree.split(problem)
                            .mapToInt(tree -> tree.rankInForest(peakRank(tree.problem(), solver)))
                            .toArray());
        }

        @Override
        public Optional<Choice> tieFor(Problem problem, Choice made, double[] fit, Function<Problem, Solution> solver) {
            int[] peaks = SingleTree.split(problem)
                    .mapToInt(tree -> tree.rankInForest(tiedPeakRank(problem, tree, fit, solver)))
                    .toArray();
            return Optional.of(towards(problem, peaks));
        }
    }

    /** Returns a tree's peak in a given fit if that is as good as the best, and else the best. */
    private static int tiedPeakRank(Problem whole, SingleTree tree, double[] fit, Function<Problem, Solution> solver) {
        Problem part = tree.problem();
        int best = peakRank(part, solver);
        int own = UmbrellaPrices.peakOf(part, rank -> fit[whole.forest().nodeAt(tree.rankInForest(rank))]);
        Prices owns = UmbrellaPrices.towardsPeaks(part.forest(), new int[] {own});
        return Trial.isAsGood(
                        part,
                        Order.of(owns),
                        Order.of(UmbrellaPrices.towardsPeaks(part.forest(), new int[] {best})),
                        solver)
                ? own
                : best;
    }

    private static Choice towards(Problem problem, int[] peaks) {
        Prices prices = UmbrellaPrices.towardsPeaks(problem.forest(), peaks);
        String names = Arrays.stream(peaks)
                .limit(MOST_NAMED)
                .mapToObj(rank -> name(problem, problem.forest().nodeAt(rank)))
                .collect(Collectors.joining(", "));
        String rest = peaks.length > MOST_NAMED ? " and " + (peaks.length - MOST_NAMED) + " more" : "";
        List<Object> places = Arrays.stream(peaks)
                .map(problem.forest()::nodeAt)
                .mapToObj(node -> problem.x().<Object>map(x -> x.get(node)).orElseGet(() -> problem.id(node)))
                .toList();
        Choice choice = Choice.of(new Prices(
                prices.lambda(), prices.mu(), (peaks.length == 1 ? "peak at " : "peaks at ") + names + rest));
        return peaks.length == 1 ? choice.with("peak", places.get(0)) : choice.with("peaks", places);
    }

    private static int peakRank(Problem tree, Function<Problem, Solution> solver) {
        int node = 0;
        while (node < tree.size() && !tree.isObserved(node)) {
            node++;
        }
        // The final solve is left to refuse a tree with no observation.
        if (tree.size() == 1 || node == tree.size()) {
            return 0;
        }
        Units units = new Units(tree);
        return ChainPeak.applies(tree, units) ? ChainPeak.find(tree, units) : PeakSearch.find(tree, units, solver);
    }

    /** Names a node as {@code umbrella(peak)} would take it. */
    private static String name(Problem problem, int node) {
        return problem.x()
                .map(places -> places.get(node))
                .map(x -> x == Math.rint(x) && Math.abs(x) < WHOLE ? "x = " + x.longValue() : "x = " + x)
                .orElseGet(() -> "node " + problem.id(node));
    }
}
