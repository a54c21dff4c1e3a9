package org.asra.analysis.export;

import org.asra.Graph;
import org.asra.Solution;
import org.asra.analysis.dataset.Members;
import org.asra.analysis.dataset.NodeTable;
import org.asra.analysis.fit.Fit;
import org.asra.tables.csv.CsvWriter;

/**
 * Each row's fit, block and dual. They are gathered group by group, since to visit the solutions row by row would miss
 * the processor's cache many times a row where groups are interleaved.
 */
final class FitColumns {
    private final Fit fit;
    private final double[] fits;
    private final int[] blocks;

    /** That of the edge into the row's node; NaN where it has none or several, or where several x make the edges. */
    private final double[] duals;

    /** A group's duals take about as long as all the rest, so they are a job of their own. */
    FitColumns(Fit fit) {
        this.fit = fit;
        int rows = fit.dataset().rowCount();
        fits = new double[rows];
        blocks = new int[rows];
        duals = new double[rows];
        fit.workers().map(2 * fit.solutions().size(), job -> {
            Solution solution = fit.solutions().get(job / 2);
            Members members = fit.dataset().groups().get(job / 2).rows();
            if (job % 2 == 0) {
                gatherDuals(solution, members);
            } else {
                gatherFits(job / 2, solution, members);
                solution.objective(); // which the solution keeps, for the summary
            }
            return true;
        });
    }

    /** Adds the three cells of a row that was fitted. */
    void add(int row, CsvWriter csv) {
        csv.repeatedNumber(fits[row]).count(blocks[row]);
        if (Double.isNaN(duals[row])) {
            csv.text("");
        } else {
            csv.number(duals[row]);
        }
    }

    private void gatherFits(int group, Solution solution, Members members) {
        for (int node = 0; node < members.count(); node++) {
            fits[members.row(node)] = solution.fit(node);
            blocks[members.row(node)] = fit.block(group, node);
        }
    }

    private void gatherDuals(Solution solution, Members members) {
        Graph graph = solution.graph();
        int edges = solution.problem().predictors().size() > 1 ? 0 : graph.edgeCount();
        int[] incoming = NodeTable.incoming(graph.nodeCount(), edges, graph::to);
        for (int node = 0; node < members.count(); node++) {
            duals[members.row(node)] = incoming[node] < 0 ? Double.NaN : solution.dual(incoming[node]);
        }
    }
}
