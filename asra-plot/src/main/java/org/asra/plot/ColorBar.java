package org.asra.plot;

import java.util.List;
import org.asra.plot.Canvas.Anchor;
import org.asra.plot.Canvas.Pen;
import org.asra.plot.Canvas.Typeface;
import org.asra.plot.Ticks.Tick;

/** The key to a {@link ColorScale}. */
final class ColorBar {
    private static final int WIDTH = 220;
    private static final int SHADES = 44;

    private ColorBar() {}

    /** Draws the bar at the right of a strip, and its name before it, clear of the width that is taken at the left. */
    static void draw(Canvas canvas, Box strip, ColorScale fits, String name, double taken) {
        double left = strip.right() - WIDTH - 36;
        double y = middle(strip);
        for (int shade = 0; shade < SHADES; shade++) {
            double x = left + (double) WIDTH * shade / SHADES;
            int color = Style.ramp(fits.isOneValue() ? 0.5 : (shade + 0.5) / SHADES);
            canvas.cells(new Stroke().moveTo(x, y).lineTo(left + WIDTH, y), new Pen(color, 10));
        }
        Stroke marks = new Stroke();
        for (Tick tick : ticks(fits)) {
            double x = left + fits.span().share(tick.value()) * WIDTH;
            marks.moveTo(x, y + 5).lineTo(x, y + 8);
            canvas.text(tick.label(), x, y + 19, Style.X_TICK);
        }
        canvas.stroke(marks, Style.AXIS);
        String scale = fits.logarithmic() ? ", log scale" : "";
        double room = left - taken - Lettering.width(scale, Style.LABEL.size());
        String text = Lettering.fit(name, Style.LABEL.size(), room) + scale;
        canvas.text(text, left - 12, y + 4, new Typeface(Style.INK, Style.LABEL.size(), Anchor.END));
    }

    /** Returns the height at which the bar lies, for the rest of the key. */
    static double middle(Box strip) {
        return strip.top() + 13;
    }

    private static List<Tick> ticks(ColorScale fits) {
        List<Tick> ticks = fits.ticks();
        double room = ticks.stream()
                .mapToDouble(tick -> Lettering.width(tick.label(), Style.X_TICK.size()) + 10)
                .sum();
        return room <= WIDTH || ticks.size() < 2 ? ticks : List.of(ticks.get(0), ticks.get(ticks.size() - 1));
    }
}
