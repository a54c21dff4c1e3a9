package org.asra.plot;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.engine.Band;
import org.asra.plot.Canvas.Pen;
import org.asra.plot.Frame.Axis;

/** Chains, and graphs lined up by fit: the data as dots, or as a shaded cloud if there are very many, and the fit as steps. */
final class ChainPanels implements Panels {
    private static final int MOST_DOTS = 6000;
    private static final int SHADES = 6;
    /** Groups share a y axis, but for any that it would squeeze below this share of the height. */
    private static final double LEAST_HEIGHT = 0.4;

    /** A group of up to so many nodes is always drawn as dots. */
    private static final int FEW = 100;

    /** A group of few nodes is narrow if the largest has so many times as many. */
    private static final int DWARFED = 20;

    private final List<Solution> solutions;
    private final List<Band> bands;
    private final Labels labels;
    private final List<Span> spans;
    private final Span common;

    private final boolean dots;
    private final int largest;

    /** Takes a band for each solution, or none. */
    ChainPanels(List<Solution> solutions, List<Band> bands, Labels labels) {
        this.bands = bands;
        this.solutions = solutions;
        this.labels = labels;
        spans = IntStream.range(0, solutions.size())
                .mapToObj(index -> ySpan(solutions.get(index))
                        .with(shade(index).map(BandShade::span).orElse(Span.EMPTY)))
                .toList();
        common = spans.stream().reduce(Span.EMPTY, Span::with);

        largest = solutions.stream()
                .mapToInt(solution -> solution.problem().size())
                .max()
                .orElse(1);
        dots = solutions.stream()
                        .mapToLong(solution -> solution.problem().size())
                        .sum()
                <= MOST_DOTS;
    }

    @Override
    public int width() {
        return solutions.size() == 1 ? 720 : solutions.size() <= 4 ? 420 : 310;
    }

    @Override
    public int height() {
        return solutions.size() == 1 ? 400 : solutions.size() <= 4 ? 290 : 200;
    }

    @Override
    public boolean isNarrow(int index) {
        int size = solutions.get(index).problem().size();
        return size <= FEW && size * DWARFED <= largest;
    }

    @Override
    public void drawKey(Canvas canvas, Box strip) {
        double x = strip.right() - 126;
        double y = strip.bottom() - 12;
        canvas.dot(x, y, 3, Style.DATA, 0.7);
        canvas.text("data", x + 9, y + 4, Style.KEY);
        canvas.stroke(new Stroke().moveTo(x + 54, y).lineTo(x + 76, y), new Pen(Style.FIT, 2));
        canvas.text("fit", x + 82, y + 4, Style.KEY);
        shade(0).ifPresent(shade -> shade.drawKey(canvas, x - 16, y));
    }

    @Override
    public Box draw(Canvas canvas, int index, Box cell) {
        Solution solution = solutions.get(index);
        Problem problem = solution.problem();
        ChainAxis along = ChainAxis.of(solution);
        Span own = spans.get(index);
        boolean flattened = own.halfWidth() > 0 && own.halfWidth() < LEAST_HEIGHT * common.halfWidth();
        Span ySpan = (flattened ? own : common).padded();
        Frame frame = Frame.draw(canvas, cell, along.axis(labels), Axis.ofNumbers(labels.y(), ySpan, false));
        shade(index).ifPresent(shade -> shade.draw(canvas, frame, along::place));
        if (dots || problem.size() <= FEW) {
            drawDots(canvas, frame, problem, along);
        } else {
            drawCloud(canvas, frame, problem, along);
        }
        canvas.stroke(steps(frame, solution, along), new Pen(Style.FIT, solutions.size() <= 4 ? 2 : 1.6));
        return frame.area();
    }

    private Optional<BandShade> shade(int index) {
        return bands.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new BandShade(bands.get(index), solutions.get(index).problem()));
    }

    private void drawDots(Canvas canvas, Frame frame, Problem problem, ChainAxis along) {
        double room = (double) width() * height() / (problem.size() <= FEW ? Math.min(FEW, largest) : largest);
        double radius = Math.max(1.5, Math.min(Math.sqrt(room) / 16, 3.2));
        double opacity = radius > 2 ? 0.7 : 0.5;
        for (int rank = 0; rank < problem.size(); rank++) {
            int node = along.node(rank);
            if (problem.isObserved(node)) {
                canvas.dot(frame.x(along.place(rank)), frame.y(problem.y().get(node)), radius, Style.DATA, opacity);
            }
        }
    }

    /** The shade grows with the root of a cell's count, and a lone outlier still shows. */
    private void drawCloud(Canvas canvas, Frame frame, Problem problem, ChainAxis along) {
        Raster raster = new Raster(frame.area(), solutions.size() <= 4 ? 2 : 3);
        int[] counts = new int[raster.size()];
        for (int rank = 0; rank < problem.size(); rank++) {
            int node = along.node(rank);
            if (problem.isObserved(node)) {
                counts[
                        raster.index(
                                frame.x(along.place(rank)), frame.y(problem.y().get(node)))]++;
            }
        }
        int most = Math.max(SHADES, Arrays.stream(counts).max().orElse(0));
        raster.paint(
                canvas,
                cell -> counts[cell] == 0 ? -1 : (int) (SHADES * Math.sqrt((counts[cell] - 1.0) / most)),
                SHADES,
                shade -> Style.mix(Style.PAPER, Style.DATA, 0.35 + 0.65 * shade / (SHADES - 1)));
    }

    /** Each step stands halfway between two nodes. All the steps within half a pixel become one upright line. */
    private static Stroke steps(Frame frame, Solution solution, ChainAxis along) {
        int last = solution.problem().size() - 1;
        double overhang = along.place(0) < along.place(last) ? 0 : Style.OVERHANG;
        double column = frame.x(along.place(0)) - overhang;
        double level = frame.y(solution.fit(along.node(0)));
        double top = level;
        double bottom = level;
        Stroke stroke = new Stroke().moveTo(column, level);
        for (int rank = 1; rank <= last; rank++) {
            double next = frame.y(solution.fit(along.node(rank)));
            if (next == level) {
                continue;
            }
            double at = (frame.x(along.place(rank - 1)) + frame.x(along.place(rank))) / 2;
            if (at - column > 0.5) {
                upright(stroke, column, top, bottom, level).lineTo(at, level);
                column = at;
                top = level;
                bottom = level;
            }
            level = next;
            top = Math.min(top, level);
            bottom = Math.max(bottom, level);
        }
        double end = Math.max(column, frame.x(along.place(last)) + overhang);
        return upright(stroke, column, top, bottom, level).lineTo(end, level);
    }

    private static Stroke upright(Stroke stroke, double x, double top, double bottom, double end) {
        double start = stroke.y(stroke.size() - 1);
        if (top < Math.min(start, end) || bottom > Math.max(start, end)) {
            stroke.lineTo(x, top).lineTo(x, bottom);
        }
        return stroke.lineTo(x, end);
    }

    private static Span ySpan(Solution solution) {
        Problem problem = solution.problem();
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int node = 0; node < problem.size(); node++) {
            double fit = solution.fit(node);
            double y = problem.isObserved(node) ? problem.y().get(node) : fit;
            low = Math.min(low, Math.min(y, fit));
            high = Math.max(high, Math.max(y, fit));
        }
        return new Span(low, high);
    }
}
