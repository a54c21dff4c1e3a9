package org.asra.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Paints with Java2D, off screen, at twice the SVG's size so that it stays sharp in print. */
final class PngCanvas implements Canvas {
    private static final int ZOOM = 2;
    private static final float[] DASHES = {3, 3};

    private final BufferedImage image;
    private final Graphics2D graphics;

    PngCanvas(int width, int height) {
        // Finding the fonts is what fails on a bare host, so do it before any work.
        new Font(Font.SANS_SERIF, Font.PLAIN, 1).getStringBounds("x", new FontRenderContext(null, true, true));
        image = new BufferedImage(ZOOM * width, ZOOM * height, BufferedImage.TYPE_INT_RGB);
        graphics = image.createGraphics();
        graphics.scale(ZOOM, ZOOM);
        graphics.setColor(new Color(Style.PAPER));
        graphics.fillRect(0, 0, width, height);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    }

    @Override
    public void stroke(Stroke stroke, Pen pen) {
        graphics.setColor(new Color(pen.color()));
        graphics.setStroke(new BasicStroke(
                (float) pen.width(), BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pen.dashed() ? DASHES : null, 0));
        graphics.draw(path(stroke));
    }

    @Override
    public void fill(Stroke outline, int color, double opacity) {
        paint(path(outline), color, opacity);
    }

    @Override
    public void cells(Stroke stroke, Pen pen) {
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
        stroke(stroke, pen);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    }

    @Override
    public void dot(double x, double y, double radius, int color, double opacity) {
        paint(new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius), color, opacity);
    }

    @Override
    public void text(String text, double x, double y, Typeface type) {
        String clean = Lettering.clean(text);
        Font font = new Font(Font.SANS_SERIF, type.bold() ? Font.BOLD : Font.PLAIN, 1).deriveFont((float) type.size());
        double width =
                font.getStringBounds(clean, graphics.getFontRenderContext()).getWidth();
        double shift = switch (type.anchor()) {
            case START -> 0;
            case MIDDLE -> width / 2;
            case END -> width;
        };
        AffineTransform saved = graphics.getTransform();
        graphics.translate(x, y);
        graphics.rotate(type.upright() ? -Math.PI / 2 : 0);
        graphics.setFont(font);
        graphics.setColor(new Color(type.color()));
        graphics.drawString(clean, (float) -shift, 0);
        graphics.setTransform(saved);
    }

    @Override
    public byte[] finish() {
        graphics.dispose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        // ImageIO's own choice of stream would need a writable temporary folder.
        try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private void paint(Shape shape, int color, double opacity) {
        graphics.setColor(new Color(color | ((int) Math.round(opacity * 0xff) << 24), true));
        graphics.fill(shape);
    }

    private static Path2D path(Stroke stroke) {
        Path2D path = new Path2D.Double();
        for (int index = 0; index < stroke.size(); index++) {
            if (stroke.isMove(index)) {
                path.moveTo(stroke.x(index), stroke.y(index));
            } else {
                path.lineTo(stroke.x(index), stroke.y(index));
            }
        }
        return path;
    }
}
