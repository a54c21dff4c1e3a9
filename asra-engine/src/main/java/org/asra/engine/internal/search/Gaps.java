package org.asra.engine.internal.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.asra.Forest;
import org.asra.Graph;
import org.asra.Prices;
import org.asra.Problem;
import org.asra.Solution;

/**
 * The nodes of a problem that have no loss, and the edges that touch them: its <em>links</em>. In a forest, a link runs
 * from the parent to the child, and parents come first. Immutable.
 */
final class Gaps {
    final Problem problem;
    // By link.
    final int[] tails;
    final int[] heads;
    private final int[] edges;
    private final boolean[] turned;

    private final int[] gapOfNode;
    private final int count;

    Gaps(Problem problem) {
        this.problem = problem;
        Graph graph = problem.graph();
        gapOfNode = new int[problem.size()];
        int found = 0;
        for (int node = 0; node < gapOfNode.length; node++) {
            gapOfNode[node] = problem.isObserved(node) ? -1 : found++;
        }
        count = found;
        IntStream all = graph instanceof Forest forest
                ? IntStream.range(0, problem.size()).map(forest::edgeAt).filter(edge -> edge >= 0)
                : IntStream.range(0, graph.edgeCount());
        edges = all.filter(edge -> gapOf(graph.from(edge)) >= 0 || gapOf(graph.to(edge)) >= 0)
                .toArray();
        tails = Arrays.stream(edges).map(graph::from).toArray();
        heads = Arrays.stream(edges).map(graph::to).toArray();
        turned = new boolean[edges.length];
        if (graph instanceof Forest forest) {
            for (int rank = 0, link = 0; link < edges.length; rank++) {
                if (forest.edgeAt(rank) == edges[link]) {
                    turned[link] = heads[link] != forest.nodeAt(rank);
                    tails[link] = forest.nodeAt(forest.parentRank(rank));
                    heads[link++] = forest.nodeAt(rank);
                }
            }
        }
    }

    int count() {
        return count;
    }

    /** Returns a node's number among the gaps, or −1 if it is observed. */
    int gapOf(int node) {
        return gapOfNode[node];
    }

    static boolean hasBounds(Problem problem) {
        return Double.isFinite(problem.lower().max())
                || Double.isFinite(problem.upper().min());
    }

    double priceOfFall(Prices prices, int link) {
        return (turned[link] ? prices.mu() : prices.lambda()).get(edges[link]);
    }

    double priceOfRise(Prices prices, int link) {
        return (turned[link] ? prices.lambda() : prices.mu()).get(edges[link]);
    }

    /** Returns the force that each link carries in a solution. */
    double[] carried(Solution solution) {
        double[] carried = new double[edges.length];
        Arrays.setAll(carried, link -> (turned[link] ? 1 : -1) * solution.dual(edges[link]));
        return carried;
    }

    /**
     * Returns forces that prove the gaps of a forest optimal while the observed nodes stay at their fit. Those take up any
     * force, so no loss is read. Upwards, each link gets the range that it can carry; downwards, a force within that.
     */
    double[] carried(Prices prices, double[] fit) {
        double[] carried = new double[edges.length];
        double[] low = new double[edges.length];
        double[] high = new double[edges.length];
        // By gap: the sums over the links to its children.
        double[] lows = new double[count];
        double[] highs = new double[count];
        double[] excess = new double[count];
        for (int link = edges.length - 1; link >= 0; link--) {
            double fall = priceOfFall(prices, link);
            double rise = -priceOfRise(prices, link);
            double floor = fit[heads[link]] < fit[tails[link]] ? fall : rise;
            double ceiling = fit[heads[link]] > fit[tails[link]] ? rise : fall;
            int child = gapOf(heads[link]);
            low[link] = child < 0 ? floor : clamp(lows[child], floor, ceiling);
            high[link] = child < 0 ? ceiling : clamp(highs[child], floor, ceiling);
            carried[link] = clamp(child < 0 ? 0 : excess[child], low[link], high[link]);
            int parent = gapOf(tails[link]);
            if (parent >= 0) {
                lows[parent] += low[link];
                highs[parent] += high[link];
                excess[parent] += carried[link];
            }
        }
        for (int link = 0; link < edges.length; link++) {
            int parent = gapOf(tails[link]);
            if (parent >= 0) {
                double moved = clamp(carried[link] - excess[parent], low[link], high[link]);
                excess[parent] += moved - carried[link];
                carried[link] = moved;
            }
            int child = gapOf(heads[link]);
            if (child >= 0) {
                excess[child] -= carried[link];
            }
        }
        return carried;
    }

    private static double clamp(double value, double least, double most) {
        return Math.max(least, Math.min(value, most));
    }
}
