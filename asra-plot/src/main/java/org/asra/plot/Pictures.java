package org.asra.plot;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.asra.InvalidInputException;
import org.asra.Solution;
import org.asra.engine.LambdaPath;

/**
 * Draws fits and lambda paths, with a panel for each group. It needs no display, and only PNG needs fonts. The time is
 * O(n), and the size of the file is bounded whatever n is.
 */
public final class Pictures {
    /** More panels than this would be too small to read. */
    private static final int MOST_PANELS = 60;

    private static final int NOTE_HEIGHT = 22;

    /** A kind of picture file. */
    public enum Format {
        SVG,
        PNG;

        /**
         * Returns the format that a file's extension names.
         *
         * @throws InvalidInputException if it names none
         */
        public static Format of(Path file) {
            String name = file.toString().toUpperCase(Locale.ROOT);
            for (Format format : values()) {
                if (name.endsWith("." + format.name())) {
                    return format;
                }
            }
            throw new InvalidInputException(file + ": a picture's name must end in .svg or .png");
        }
    }

    private Pictures() {}

    /**
     * Draws data and fitted steps if every group is a chain, and else each group as a tree coloured by fit.
     *
     * @param groups each panel's title, which may be empty, and its solution
     * @throws UnsupportedOperationException for PNG on a host with no fonts
     */
    public static byte[] ofFits(Map<String, Solution> groups, Labels labels, Format format) {
        List<Solution> solutions = shown(groups);
        boolean chains = solutions.stream()
                .allMatch(solution -> solution.problem().forest().isChain());
        return draw(groups, chains ? new ChainPanels(solutions, labels) : new TreePanels(solutions, labels), format);
    }

    /**
     * Draws the cross-validated loss against lambda, and marks the best.
     *
     * @throws UnsupportedOperationException for PNG on a host with no fonts
     */
    public static byte[] ofPaths(Map<String, LambdaPath> groups, Format format) {
        return draw(groups, new PathPanels(shown(groups)), format);
    }

    private static <T> List<T> shown(Map<String, T> groups) {
        if (groups.isEmpty()) {
            throw new InvalidInputException("there is nothing to draw");
        }
        return groups.values().stream().limit(MOST_PANELS).toList();
    }

    private static byte[] draw(Map<String, ?> groups, Panels panels, Format format) {
        List<String> titles = groups.keySet().stream().limit(MOST_PANELS).toList();
        int count = titles.size();
        int columns = count == 1 ? 1 : count == 2 || count == 4 ? 2 : count <= 12 ? 3 : count <= 24 ? 4 : 5;
        int rows = (count + columns - 1) / columns;
        int titleHeight = count > 1 || !titles.get(0).isEmpty() ? Style.TITLE_HEIGHT : 0;
        int cellWidth = panels.width();
        int cellHeight = panels.height() + titleHeight;
        int width = columns * cellWidth;
        int height = Style.KEY_HEIGHT + rows * cellHeight + (groups.size() > count ? NOTE_HEIGHT : 0);
        Canvas canvas = format == Format.SVG ? new SvgCanvas(width, height) : png(width, height);
        panels.drawKey(canvas, new Box(0, 0, width, Style.KEY_HEIGHT));
        for (int index = 0; index < count; index++) {
            int left = index % columns * cellWidth;
            int top = Style.KEY_HEIGHT + index / columns * cellHeight;
            Box area = panels.draw(canvas, index, new Box(left, top + titleHeight, left + cellWidth, top + cellHeight));
            String title = Lettering.fit(titles.get(index), Style.TITLE.size(), area.width());
            canvas.text(title, area.left(), top + titleHeight - 1, Style.TITLE);
        }
        if (groups.size() > count) {
            String note = "the first " + count + " of " + groups.size() + " groups";
            canvas.text(note, width / 2.0, height - 8, Style.LABEL);
        }
        return canvas.finish();
    }

    private static Canvas png(int width, int height) {
        // Otherwise AWT would try any DISPLAY that is set, and fail if it is stale.
        System.getProperties().putIfAbsent("java.awt.headless", "true");
        try {
            return new PngCanvas(width, height);
        } catch (RuntimeException | LinkageError | InternalError e) {
            // Which of these comes depends on what is missing: the fonts, fontconfig, FreeType or java.desktop.
            throw new UnsupportedOperationException(
                    "a PNG needs fonts, and Java found none on this host: install fontconfig and a font such as"
                            + " DejaVu Sans, or write an .svg, which needs neither",
                    e);
        }
    }
}
