package org.asra.app.operations;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.asra.Forest;
import org.asra.Solution;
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
        double[] duals = dualsByRow(fit);
        WiderTable.write(fit.dataset().table(), List.of("fit", "block", "dual"), fit.workers(), out, (row, csv) -> {
            csv.repeatedNumber(fit.fit(row)).count(fit.block(row));
            if (Double.isNaN(duals[row])) {
                csv.text("");
            } else {
                csv.number(duals[row]);
            }
        });
    }

    /** Returns the dual of the edge into each row, or NaN where it has none or several. */
    private static double[] dualsByRow(Fit fit) {
        double[] duals = new double[fit.dataset().rowCount()];
        fit.workers()
                .inOrder(
                        fit.solutions().size(),
                        group -> {
                            Solution solution = fit.solutions().get(group);
                            Forest forest = solution.problem().forest();
                            int[] incoming = NodeTable.incoming(forest.nodeCount(), forest.edgeCount(), forest::to);
                            Members rows = fit.dataset().groups().get(group).rows();
                            for (int node = 0; node < rows.count(); node++) {
                                duals[rows.row(node)] = incoming[node] < 0 ? Double.NaN : solution.dual(incoming[node]);
                            }
                            return group;
                        },
                        done -> {});
        return duals;
    }
}
