package org.asra.plot;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.asra.plot.Canvas.Pen;

/** Panels that each show a path as one dotted curve of losses. */
abstract class CurvePanels implements Panels {
    private final boolean single;

    CurvePanels(int count) {
        single = count == 1;
    }

    @Override
    public int width() {
        return single ? 720 : 420;
    }

    @Override
    public int height() {
        return single ? 400 : 290;
    }

    /** Returns the range of some finite losses, or 0 to 1 if there are none. */
    static <T> Span span(List<T> points, ToDoubleFunction<T> loss) {
        return points.isEmpty() ? new Span(0, 1) : Span.of(points.stream().mapToDouble(loss));
    }

    static <T> void drawCurve(
            Canvas canvas, Frame frame, List<T> points, ToDoubleFunction<T> across, ToDoubleFunction<T> up) {
        Stroke curve = new Stroke();
        for (T point : points) {
            double x = frame.x(across.applyAsDouble(point));
            double y = frame.y(up.applyAsDouble(point));
            curve.lineTo(x, y);
            canvas.dot(x, y, 2.4, Style.DATA, 1);
        }
        canvas.stroke(curve, new Pen(Style.DATA, 1.4));
    }
}
