package org.asra.app.picture;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.asra.Solution;
import org.asra.app.picture.Canvas.Anchor;
import org.asra.app.picture.Canvas.Pen;
import org.asra.app.picture.Canvas.Type;
import org.asra.app.picture.Ticks.Tick;

/** Trees, from their roots at the left, under one colour scale for the fit. */
final class TreePanels implements Panels {
    private static final int MOST_VECTOR_NODES = 5000;
    private static final int MOST_NAMED_ROWS = 250;
    private static final int BAR_WIDTH = 220;
    private static final int BAR_SHADES = 44;

    private final List<Solution> solutions;
    private final List<TreeLayout> layouts;
    private final Labels labels;
    private final Span fits;
    private final boolean vectors;

    TreePanels(List<Solution> solutions, Labels labels) {
        this.solutions = solutions;
        this.labels = labels;
        layouts = solutions.stream()
                .map(solution -> new TreeLayout(solution.problem().forest()))
                .toList();
        DoubleSummaryStatistics all = solutions.stream()
                .flatMapToDouble(solution -> Arrays.stream(solution.fit()))
                .summaryStatistics();
        fits = new Span(all.getMin(), all.getMax());
        vectors = all.getCount() <= MOST_VECTOR_NODES;
    }

    @Override
    public int width() {
        return solutions.size() > 1 ? 420 : height() > 1000 ? 960 : 720;
    }

    @Override
    public int height() {
        int rows = layouts.stream().mapToInt(TreeLayout::rows).max().orElse(1);
        if (solutions.size() > 1) {
            return Math.min(40 + 24 * rows, 400);
        }
        return rows > MOST_NAMED_ROWS || !vectors
                ? 640
                : 40 + Math.max(Math.min(32 * rows, 480), TreeDrawing.ROW * rows);
    }

    @Override
    public void drawKey(Canvas canvas, Box strip) {
        double left = strip.right() - BAR_WIDTH - 36;
        double y = strip.top() + 13;
        for (int shade = 0; shade < BAR_SHADES; shade++) {
            double x = left + (double) BAR_WIDTH * shade / BAR_SHADES;
            int color = Style.ramp(fits.low() < fits.high() ? (shade + 0.5) / BAR_SHADES : 0.5);
            canvas.cells(new Stroke().moveTo(x, y).lineTo(left + BAR_WIDTH, y), new Pen(color, 10));
        }
        Stroke marks = new Stroke();
        for (Tick tick : ticks()) {
            double x = left + fits.share(tick.value()) * BAR_WIDTH;
            marks.moveTo(x, y + 5).lineTo(x, y + 8);
            canvas.text(tick.label(), x, y + 19, Style.X_TICK);
        }
        canvas.stroke(marks, Style.AXIS);
        String name = Lettering.fit("fitted " + labels.y(), Style.LABEL.size(), left - 250);
        canvas.text(name, left - 12, y + 4, new Type(Style.INK, Style.LABEL.size(), Anchor.END));
        if (vectors && layouts.stream().allMatch(layout -> TreeDrawing.showsNodes(layout, width()))) {
            int color = Style.ramp(0.5);
            canvas.stroke(new Stroke().moveTo(16, y).lineTo(34, y), new Pen(color, TreeDrawing.BLOCK_WIDTH));
            canvas.text("one block", 40, y + 4, Style.KEY);
            canvas.stroke(new Stroke().moveTo(108, y).lineTo(126, y), TreeDrawing.BETWEEN);
            canvas.text("between blocks", 132, y + 4, Style.KEY);
        }
    }

    @Override
    public Box draw(Canvas canvas, int index, Box cell) {
        Box area = cell.inset(16, 16, 16, 12);
        new TreeDrawing(canvas, solutions.get(index), layouts.get(index), fits).draw(area, width(), vectors);
        return area;
    }

    private List<Tick> ticks() {
        if (!(fits.low() < fits.high())) {
            return List.of(new Tick(fits.low(), Lettering.number(fits.low(), 6)));
        }
        List<Tick> ticks = Ticks.numbers(fits, 6, false);
        double room = ticks.stream()
                .mapToDouble(tick -> Lettering.width(tick.label(), Style.X_TICK.size()) + 10)
                .sum();
        return room <= BAR_WIDTH ? ticks : List.of(ticks.get(0), ticks.get(ticks.size() - 1));
    }
}
