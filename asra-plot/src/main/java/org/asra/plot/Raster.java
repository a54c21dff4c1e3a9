package org.asra.plot;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.asra.plot.Canvas.Pen;

/** A grid of square cells over an area. Marks too many to draw are tallied in it, which bounds the file's size. */
record Raster(Box area, int cell) {
    int columns() {
        return (int) area.width() / cell + 1;
    }

    int rows() {
        return (int) area.height() / cell + 1;
    }

    int size() {
        return columns() * rows();
    }

    /** Returns the cell that holds a point of the area. Cells are numbered row by row. */
    int index(double x, double y) {
        return (int) (y - area.top()) / cell * columns() + (int) (x - area.left()) / cell;
    }

    /** Paints each cell in the colour of its shade, or not at all if that is −1. A run along a row is one line. */
    void paint(Canvas canvas, IntUnaryOperator shadeOfCell, int shades, IntUnaryOperator colorOfShade) {
        Stroke[] runs = new Stroke[shades];
        Arrays.setAll(runs, shade -> new Stroke());
        int columns = columns();
        double left = Math.floor(area.left());
        for (int row = 0; row < rows(); row++) {
            double y = Math.floor(area.top()) + (row + 0.5) * cell;
            int start = 0;
            for (int column = 1; column <= columns; column++) {
                int shade = shadeOfCell.applyAsInt(row * columns + start);
                if (column == columns || shadeOfCell.applyAsInt(row * columns + column) != shade) {
                    if (shade >= 0) {
                        runs[shade].moveTo(left + start * cell, y).lineTo(left + column * cell, y);
                    }
                    start = column;
                }
            }
        }
        for (int shade = 0; shade < shades; shade++) {
            canvas.cells(runs[shade], new Pen(colorOfShade.applyAsInt(shade), cell));
        }
    }
}
