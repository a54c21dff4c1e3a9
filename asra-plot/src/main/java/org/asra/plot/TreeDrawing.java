package org.asra.plot;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.asra.Forest;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.plot.Canvas.Anchor;
import org.asra.plot.Canvas.Pen;
import org.asra.plot.Canvas.Typeface;

/** Draws one tree in as much detail as there is room for: names, then nodes, then edges, then a raster of edges. */
final class TreeDrawing {
    /** The least height of a row whose leaf is named. */
    static final int ROW = 13;

    static final double BLOCK_WIDTH = 2.6;
    static final Pen BETWEEN = new Pen(0xb4b4b4, 1);

    private static final int LEAST_COLUMN = 14;
    private static final int MOST_ROWS_WITH_NODES = 250;
    private static final int SHADES = 48;
    private static final Typeface LEAF = new Typeface(Style.INK, 10, Anchor.START);
    private static final Typeface VALUE = new Typeface(Style.MUTED, 9, Anchor.END);
    private static final Typeface INNER = new Typeface(Style.MUTED, 9, Anchor.END);
    private static final int VALUE_ROOM = 56;

    private final Canvas canvas;
    private final Solution solution;
    private final Problem problem;
    private final Forest forest;
    private final TreeLayout layout;
    private final ColorScale fits;
    private Box area = new Box(0, 0, 0, 0);

    TreeDrawing(Canvas canvas, Solution solution, TreeLayout layout, ColorScale fits) {
        this.canvas = canvas;
        this.solution = solution;
        this.problem = solution.problem();
        this.forest = problem.forest();
        this.layout = layout;
        this.fits = fits;
    }

    /** Returns whether a panel of this width has room to mark each node. */
    static boolean showsNodes(TreeLayout layout, int width) {
        return layout.rows() <= MOST_ROWS_WITH_NODES && layout.deepest() * LEAST_COLUMN <= width * 0.8;
    }

    void draw(Box box, int panelWidth, boolean vectors) {
        area = box;
        if (!vectors) {
            drawRaster();
            return;
        }
        boolean nodes = showsNodes(layout, panelWidth);
        boolean names = nodes && box.height() >= ROW * layout.rows();
        if (names) {
            double root = Math.min(widest(false), box.width() / 8);
            area = box.inset(root + 8, 0, Math.min(widest(true), box.width() / 3) + 10 + VALUE_ROOM, 0);
        }
        drawEdges(nodes);
        double radius = Math.min(5, Math.min(area.height() / layout.rows(), column()) / 3);
        for (int rank = 0; rank < problem.size(); rank++) {
            if (nodes || forest.parentRank(rank) < 0) {
                drawNode(rank, Math.max(radius, nodes ? 2 : 3.5));
            }
            if (names) {
                drawName(rank, box);
            }
        }
    }

    /** Where nodes are marked, only an edge within a block is coloured; elsewhere each takes its far end's colour. */
    private void drawEdges(boolean nodes) {
        Stroke between = new Stroke();
        Stroke[] shaded = new Stroke[SHADES];
        Arrays.setAll(shaded, shade -> new Stroke());
        for (int rank = 0; rank < problem.size(); rank++) {
            int parent = forest.parentRank(rank);
            if (parent >= 0) {
                Stroke stroke = nodes && fit(rank) != fit(parent) ? between : shaded[shade(fits.share(fit(rank)))];
                int last = stroke.size() - 1;
                // Along an unbranched run the pen stays down, which keeps the file small and the line seamless.
                if (last < 0 || stroke.x(last) != x(parent) || stroke.y(last) != y(parent)) {
                    stroke.moveTo(x(parent), y(parent));
                }
                if (y(rank) != y(parent)) {
                    stroke.lineTo(x(parent), y(rank));
                }
                stroke.lineTo(x(rank), y(rank));
            }
        }
        canvas.stroke(between, BETWEEN);
        double width = Math.max(0.8, Math.min(area.height() / layout.rows() / 2, BLOCK_WIDTH));
        for (int shade = 0; shade < SHADES; shade++) {
            canvas.stroke(shaded[shade], new Pen(color(shade), width));
        }
    }

    private void drawNode(int rank, double radius) {
        canvas.dot(x(rank), y(rank), radius, color(shade(fits.share(fit(rank)))), 1);
        if (!problem.isObserved(forest.nodeAt(rank))) {
            canvas.dot(x(rank), y(rank), radius / 2, Style.PAPER, 1);
        }
    }

    private void drawName(int rank, Box box) {
        String id = problem.id(forest.nodeAt(rank));
        if (layout.isLeaf(rank)) {
            double room = box.right() - VALUE_ROOM - x(rank) - 9;
            String name = Lettering.fit(id, LEAF.size(), room);
            canvas.text(name, x(rank) + 9, y(rank) + 3.5, LEAF);
            double end = x(rank) + 15 + Lettering.width(name, LEAF.size());
            if (end < box.right() - VALUE_ROOM) {
                canvas.stroke(new Stroke().moveTo(end, y(rank)).lineTo(box.right() - VALUE_ROOM, y(rank)), Style.GRID);
            }
            canvas.text(Lettering.number(fit(rank), 4), box.right(), y(rank) + 3.5, VALUE);
        } else if (forest.parentRank(rank) < 0) {
            canvas.text(Lettering.fit(id, INNER.size(), x(rank) - box.left() - 7), x(rank) - 8, y(rank) + 3, INNER);
        } else {
            String name = Lettering.fit(id, INNER.size(), column() - 10);
            // A name cut down to a letter or two would only be clutter.
            if (name.equals(id) || name.length() > 5) {
                canvas.text(name, x(rank) - 6, y(rank) - 4, INNER);
            }
        }
    }

    /** Each cell takes the mean colour of its edges. Differences along rows and columns make each edge O(1). */
    private void drawRaster() {
        Raster raster = new Raster(area, 3);
        int columns = raster.columns();
        int size = raster.size() + columns;
        double[][] counts = new double[2][size];
        double[][] sums = new double[2][size];
        for (int rank = 0; rank < problem.size(); rank++) {
            int parent = forest.parentRank(rank) < 0 ? rank : forest.parentRank(rank);
            int start = raster.index(x(parent), y(parent));
            int corner = raster.index(x(parent), y(rank));
            double share = fits.share(fit(rank));
            addRun(counts[0], sums[0], corner, raster.index(x(rank), y(rank)) + 1, share);
            addRun(counts[1], sums[1], Math.min(start, corner), Math.max(start, corner) + columns, share);
        }
        for (int cell = 1; cell < size; cell++) {
            counts[0][cell] += counts[0][cell - 1];
            sums[0][cell] += sums[0][cell - 1];
            counts[1][cell] += cell < columns ? 0 : counts[1][cell - columns];
            sums[1][cell] += cell < columns ? 0 : sums[1][cell - columns];
        }
        raster.paint(
                canvas,
                cell -> {
                    double count = counts[0][cell] + counts[1][cell];
                    return count == 0 ? -1 : shade((sums[0][cell] + sums[1][cell]) / count);
                },
                SHADES,
                TreeDrawing::color);
    }

    private static void addRun(double[] counts, double[] sums, int from, int to, double share) {
        counts[from]++;
        counts[to]--;
        sums[from] += share;
        sums[to] -= share;
    }

    private double widest(boolean leaves) {
        return IntStream.range(0, problem.size())
                .filter(rank -> leaves ? layout.isLeaf(rank) : forest.parentRank(rank) < 0)
                .mapToDouble(rank -> Lettering.width(problem.id(forest.nodeAt(rank)), LEAF.size()))
                .max()
                .orElse(0);
    }

    private double column() {
        return area.width() / Math.max(layout.deepest(), 1);
    }

    private double x(int rank) {
        return Math.min(area.left() + layout.depth(rank) * column(), area.right());
    }

    private double y(int rank) {
        return area.top() + (layout.row(rank) + 0.5) / layout.rows() * area.height();
    }

    private double fit(int rank) {
        return solution.fit(forest.nodeAt(rank));
    }

    private static int shade(double share) {
        return (int) Math.max(0, Math.min(Math.round(share * (SHADES - 1)), SHADES - 1));
    }

    private static int color(int shade) {
        return Style.ramp((double) shade / (SHADES - 1));
    }
}
