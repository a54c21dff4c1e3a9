package org.asra.plot;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.asra.Problem;
import org.asra.Values;
import org.asra.plot.Frame.Axis;
import org.asra.plot.Ticks.Tick;
import org.jspecify.annotations.Nullable;

/** The x axis of a chain. An infinite x stands a little beyond the finite ones, at a tick of its own. */
final class ChainAxis {
    /** The distance to an infinite x, as a share of the finite range. */
    private static final double GAP = 0.2;

    private static final double WIDEST_LEVEL = 120;

    private final Problem problem;
    private final @Nullable Values places;
    private final Span finite;
    private final Span drawn;

    ChainAxis(Problem problem) {
        this.problem = problem;
        places = problem.x().orElse(null);
        DoubleSummaryStatistics range = all().filter(Double::isFinite).summaryStatistics();
        finite = range.getCount() > 0 ? new Span(range.getMin(), range.getMax()) : new Span(0, 0);
        double gap = finite.halfWidth() > 0 ? 2 * GAP * finite.halfWidth() : Math.max(1, Math.abs(finite.low()));
        drawn = new Span(
                Math.max(finite.low() - gap, -Double.MAX_VALUE), Math.min(finite.high() + gap, Double.MAX_VALUE));
    }

    /** Returns where the node of a rank is drawn. */
    double place(int rank) {
        return Math.max(drawn.low(), Math.min(x(rank), drawn.high()));
    }

    Axis axis(Labels labels) {
        Span span = new Span(place(0), place(problem.size() - 1)).padded();
        if (places == null) {
            return Axis.ofNumbers("position along the chain", span, true);
        }
        boolean whole = all().allMatch(x -> x == Math.rint(x));
        return new Axis(
                labels.x(),
                span,
                most -> marked(
                        labels.dateUnit()
                                .map(unit -> Ticks.dates(span, most, unit))
                                .orElseGet(() -> Ticks.numbers(span, most, whole)),
                        labels.levels()));
    }

    /** Names the ticks of levels, and puts those of infinite x in the place of any beyond the finite range. */
    private List<Tick> marked(List<Tick> plain, List<String> levels) {
        List<Tick> ticks = new ArrayList<>(plain);
        if (!levels.isEmpty()) {
            ticks.removeIf(tick -> tick.value() < 1 || tick.value() > levels.size());
            ticks.replaceAll(tick -> new Tick(
                    tick.value(),
                    Lettering.fit(levels.get((int) tick.value() - 1), Style.X_TICK.size(), WIDEST_LEVEL)));
        }
        // These come last, since the first two ticks tell whether the labels have room.
        if (x(0) == Double.NEGATIVE_INFINITY) {
            ticks.removeIf(tick -> tick.value() < finite.low());
            ticks.add(new Tick(drawn.low(), "-inf"));
        }
        if (x(problem.size() - 1) == Double.POSITIVE_INFINITY) {
            ticks.removeIf(tick -> tick.value() > finite.high());
            ticks.add(new Tick(drawn.high(), "inf"));
        }
        return ticks;
    }

    private DoubleStream all() {
        return IntStream.range(0, problem.size()).mapToDouble(this::x);
    }

    private double x(int rank) {
        return places == null ? rank + 1 : places.get(problem.forest().nodeAt(rank));
    }
}
