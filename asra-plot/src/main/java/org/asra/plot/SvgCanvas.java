package org.asra.plot;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Locale;

/** Writes SVG. Text stays text, which the viewer sets in its own fonts. */
final class SvgCanvas implements Canvas {
    private final StringBuilder svg = new StringBuilder();

    SvgCanvas(int width, int height) {
        svg.append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\"");
        attribute("width", width);
        attribute("height", height);
        attribute("viewBox", "0 0 " + width + " " + height);
        attribute("font-family", "Helvetica, Arial, sans-serif");
        attribute("stroke-linejoin", "round");
        svg.append(">\n<rect");
        attribute("width", width);
        attribute("height", height);
        color("fill", Style.PAPER);
        svg.append("/>\n");
    }

    @Override
    public void stroke(Stroke stroke, Pen pen) {
        path(stroke, pen, "");
    }

    @Override
    public void cells(Stroke stroke, Pen pen) {
        path(stroke, pen, " shape-rendering=\"crispEdges\"");
    }

    @Override
    public void fill(Stroke outline, int color, double opacity) {
        svg.append("<path");
        color("fill", color);
        attribute("opacity", opacity);
        endPath(outline);
    }

    @Override
    public void dot(double x, double y, double radius, int color, double opacity) {
        svg.append("<circle");
        attribute("cx", x);
        attribute("cy", y);
        attribute("r", radius);
        color("fill", color);
        if (opacity < 1) {
            attribute("opacity", opacity);
        }
        svg.append("/>\n");
    }

    @Override
    public void text(String text, double x, double y, Typeface type) {
        if (text.isEmpty()) {
            return;
        }
        svg.append("<text");
        attribute("x", x);
        attribute("y", y);
        attribute("font-size", type.size());
        color("fill", type.color());
        attribute("text-anchor", type.anchor().name().toLowerCase(Locale.ROOT));
        if (type.bold()) {
            attribute("font-weight", "bold");
        }
        if (type.upright()) {
            attribute("transform", "rotate(-90 " + number(x) + " " + number(y) + ")");
        }
        String escaped =
                Lettering.clean(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        svg.append('>').append(escaped).append("</text>\n");
    }

    @Override
    public byte[] finish() {
        return (svg + "</svg>\n").getBytes(StandardCharsets.UTF_8);
    }

    private void path(Stroke stroke, Pen pen, String more) {
        if (stroke.size() == 0) {
            return;
        }
        svg.append("<path fill=\"none\"").append(more);
        color("stroke", pen.color());
        attribute("stroke-width", pen.width());
        if (pen.dashed()) {
            attribute("stroke-dasharray", "3 3");
        }
        endPath(stroke);
    }

    private void endPath(Stroke stroke) {
        svg.append(" d=\"");
        for (int index = 0; index < stroke.size(); index++) {
            double x = stroke.x(index);
            double y = stroke.y(index);
            if (!stroke.isMove(index) && y == stroke.y(index - 1)) {
                svg.append('H').append(number(x));
            } else if (!stroke.isMove(index) && x == stroke.x(index - 1)) {
                svg.append('V').append(number(y));
            } else {
                svg.append(stroke.isMove(index) ? 'M' : 'L')
                        .append(number(x))
                        .append(' ')
                        .append(number(y));
            }
        }
        svg.append("\"/>\n");
    }

    private void color(String name, int color) {
        attribute(name, "#" + HexFormat.of().toHexDigits(color, 6));
    }

    private void attribute(String name, double value) {
        attribute(name, number(value));
    }

    private void attribute(String name, String value) {
        svg.append(' ').append(name).append("=\"").append(value).append('"');
    }

    /** A tenth of a pixel is finer than print shows. */
    private static String number(double value) {
        long tenths = Math.round(value * 10);
        return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
    }
}
