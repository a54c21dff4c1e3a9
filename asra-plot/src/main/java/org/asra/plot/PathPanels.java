package org.asra.plot;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.asra.engine.LambdaPath;
import org.asra.engine.LambdaPath.Point;
import org.asra.plot.Canvas.Anchor;
import org.asra.plot.Canvas.Pen;
import org.asra.plot.Canvas.Typeface;
import org.asra.plot.Frame.Axis;
import org.asra.plot.Ticks.Tick;

/** Lambda paths: the cross-validated loss over a logarithmic lambda, with the number of blocks along the top. */
final class PathPanels extends CurvePanels {
    private static final Pen BEST = new Pen(Style.FIT, 1.2, true);
    private static final Typeface COUNT = new Typeface(Style.MUTED, 10, Anchor.MIDDLE);
    private static final Typeface COUNT_NAME = new Typeface(Style.MUTED, 10, Anchor.END);

    private final List<LambdaPath> paths;

    PathPanels(List<LambdaPath> paths) {
        super(paths.size());
        this.paths = paths;
    }

    @Override
    public void drawKey(Canvas canvas, Box strip) {
        double x = strip.right() - 160;
        double y = strip.bottom() - 14;
        canvas.stroke(new Stroke().moveTo(x, y).lineTo(x + 21, y), BEST);
        canvas.text("least held-out loss", x + 28, y + 4, Style.KEY);
    }

    @Override
    public Box draw(Canvas canvas, int index, Box cell) {
        List<Point> points = paths.get(index).points();
        List<Point> finite = points.stream()
                .filter(point -> Double.isFinite(point.crossValidatedLoss()))
                .toList();
        Span xSpan = new Span(place(points.get(0)), place(points.get(points.size() - 1))).padded();
        Span losses = span(finite, Point::crossValidatedLoss);
        // Where large lambdas lose badly, a plain scale would flatten the part that matters.
        boolean logarithmic = losses.low() > 0 && losses.high() > 10 * losses.low();
        DoubleUnaryOperator scale = logarithmic ? Math::log10 : loss -> loss;
        Span ySpan = new Span(scale.applyAsDouble(losses.low()), scale.applyAsDouble(losses.high())).padded();
        IntFunction<List<Tick>> yTicks =
                most -> logarithmic ? Ticks.logarithms(ySpan, most) : Ticks.numbers(ySpan, most, false);
        Frame frame = Frame.draw(
                canvas,
                cell.inset(0, 14, 0, 0),
                new Axis("lambda", xSpan, most -> Ticks.logarithms(xSpan, most)),
                new Axis("cross-validated loss", ySpan, finite.isEmpty() ? most -> List.of() : yTicks));
        Box area = frame.area();
        drawCurve(canvas, frame, finite, PathPanels::place, point -> scale.applyAsDouble(point.crossValidatedLoss()));
        if (finite.isEmpty()) {
            double middle = area.top() + area.height() / 2;
            canvas.text("infinite at every lambda", area.left() + area.width() / 2, middle, Style.LABEL);
        }
        drawBlockCounts(canvas, frame, points);
        drawBest(canvas, frame, paths.get(index).best());
        return area;
    }

    private static void drawBlockCounts(Canvas canvas, Frame frame, List<Point> points) {
        double y = frame.area().top() - 5;
        canvas.text("blocks", frame.area().left() - 14, y, COUNT_NAME);
        double widest = Lettering.width(Integer.toString(points.get(0).blocks()), COUNT.size());
        double clear = Double.POSITIVE_INFINITY;
        for (int index = points.size() - 1; index >= 0; index--) {
            double x = frame.x(place(points.get(index)));
            if (x <= clear) {
                canvas.text(Integer.toString(points.get(index).blocks()), x, y, COUNT);
                clear = x - widest - 24;
            }
        }
    }

    private static void drawBest(Canvas canvas, Frame frame, Point best) {
        Box area = frame.area();
        double x = frame.x(place(best));
        canvas.stroke(new Stroke().moveTo(x, area.top()).lineTo(x, area.bottom()), BEST);
        boolean leftwards = x > area.left() + area.width() / 2;
        Typeface type = new Typeface(Style.FIT, 11, leftwards ? Anchor.END : Anchor.START);
        double at = leftwards ? x - 6 : x + 6;
        canvas.text("lambda = " + Lettering.number(best.lambda(), 3), at, area.top() + 14, type);
        canvas.text(best.blocks() + (best.blocks() == 1 ? " block" : " blocks"), at, area.top() + 28, type);
    }

    private static double place(Point point) {
        return Math.log10(Math.max(point.lambda(), Double.MIN_VALUE));
    }
}
