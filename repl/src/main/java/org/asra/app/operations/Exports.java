package org.asra.app.operations;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.asra.Forest;
import org.asra.app.io.AtomicFile;

/** Writes a fit. */
public final class Exports {
    private Exports() {}

    /** Writes a file, whole or not at all, as CSV or JSON by its extension. */
    public static void write(Fit fit, Path path) {
        Format format = Format.of(path);
        AtomicFile.write(path, out -> write(fit, format, out));
    }

    /** Writes UTF-8 to a stream, and leaves it open. */
    public static void write(Fit fit, Format format, OutputStream out) throws IOException {
        if (format == Format.JSON) {
            FitJson.write(fit, out);
            return;
        }
        Dataset dataset = fit.dataset();
        int[][] incoming = fit.solutions().stream()
                .map(solution -> incoming(solution.problem().forest()))
                .toArray(int[][]::new);
        WiderTable.write(dataset.table(), List.of("fit", "block", "dual"), fit.workers(), out, (row, csv) -> {
            csv.number(fit.fit(row)).count(fit.block(row));
            int group = dataset.groupOf(row);
            int edge = incoming[group][dataset.nodeOf(row)];
            if (edge < 0) {
                csv.text("");
            } else {
                csv.number(fit.solutions().get(group).dual(edge));
            }
        });
    }

    private static int[] incoming(Forest forest) {
        return NodeTable.incoming(forest.nodeCount(), forest.edgeCount(), forest::to);
    }
}
