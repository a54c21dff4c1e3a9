package org.asra.plot;

/** A white surface to draw on. Colours are 0xRRGGBB, so that drawing an SVG loads nothing of AWT. */
interface Canvas {
    /** How lines look. Their ends are cut square, and their joins are round. */
    record Pen(int color, double width, boolean dashed) {
        Pen(int color, double width) {
            this(color, width, false);
        }
    }

    /** Which part of a text stands at its x. */
    enum Anchor {
        START,
        MIDDLE,
        END
    }

    /** How text looks. Upright text reads from bottom to top. */
    record Typeface(int color, double size, Anchor anchor, boolean bold, boolean upright) {
        Typeface(int color, double size, Anchor anchor) {
            this(color, size, anchor, false, false);
        }
    }

    void stroke(Stroke stroke, Pen pen);

    /** Draws touching cells of a {@link Raster}, with hard edges so that no seams show. */
    void cells(Stroke stroke, Pen pen);

    /** Fills the shape that a stroke outlines. */
    void fill(Stroke outline, int color, double opacity);

    void dot(double x, double y, double radius, int color, double opacity);

    /** Draws text whose baseline passes through (x, y). It may be anyone's: it stays text, without control codes. */
    void text(String text, double x, double y, Typeface type);

    /** Returns the bytes of the file. */
    byte[] finish();
}
