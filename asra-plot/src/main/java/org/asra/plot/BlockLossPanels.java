package org.asra.plot;

import java.util.List;
import org.asra.engine.BlockLoss;
import org.asra.plot.Frame.Axis;

/** The least loss against the number of blocks, whose elbow suggests how many there are. */
final class BlockLossPanels extends CurvePanels {
    private final List<List<BlockLoss>> paths;

    BlockLossPanels(List<List<BlockLoss>> paths) {
        super(paths.size());
        this.paths = paths;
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
        Span losses = span(finite, BlockLoss::loss).padded();
        Frame frame =
                Frame.draw(canvas, cell, Axis.ofNumbers("blocks", blocks, true), Axis.ofNumbers("loss", losses, false));
        drawCurve(canvas, frame, finite, BlockLoss::blocks, BlockLoss::loss);
        return frame.area();
    }
}
