package org.asra.plot;

import java.util.List;
import org.asra.engine.BlockLoss;
import org.asra.plot.Canvas.Pen;
import org.asra.plot.Frame.Axis;

/** The least loss against the number of blocks, whose elbow suggests how many there are. */
final class BlockLossPanels implements Panels {
    private final List<List<BlockLoss>> paths;

    BlockLossPanels(List<List<BlockLoss>> paths) {
        this.paths = paths;
    }

    @Override
    public int width() {
        return paths.size() == 1 ? 720 : 420;
    }

    @Override
    public int height() {
        return paths.size() == 1 ? 400 : 290;
    }

    @Override
    public void drawKey(Canvas canvas, Box strip) {
        // The axes say all that there is to say.
    }

    @Override
    public Box draw(Canvas canvas, int index, Box cell) {
        List<BlockLoss> points = paths.get(index);
        List<BlockLoss> finite =
                points.stream().filter(point -> Double.isFinite(point.loss())).toList();
        Span blocks = new Span(1, points.get(points.size() - 1).blocks()).padded();
        Span losses = finite.stream()
                .map(point -> new Span(point.loss(), point.loss()))
                .reduce(Span::with)
                .orElse(new Span(0, 1))
                .padded();
        Frame frame = Frame.draw(
                canvas,
                cell,
                new Axis("blocks", blocks, most -> Ticks.numbers(blocks, most, true)),
                new Axis("loss", losses, most -> Ticks.numbers(losses, most, false)));
        Stroke curve = new Stroke();
        for (BlockLoss point : finite) {
            curve.lineTo(frame.x(point.blocks()), frame.y(point.loss()));
            canvas.dot(frame.x(point.blocks()), frame.y(point.loss()), 2.4, Style.DATA, 1);
        }
        canvas.stroke(curve, new Pen(Style.DATA, 1.4));
        return frame.area();
    }
}
