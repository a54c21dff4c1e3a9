package org.asra.engine.internal.solver;

import java.util.Optional;
import org.asra.Graph;
import org.asra.Prices;

/** A solver for more than forests. There a fit does not determine its duals, so the solver gives those too. */
public interface GraphSolver extends Solver {
    /**
     * The least optimal fit, and duals that prove it.
     *
     * @param fit by rank
     * @param graph the problem's graph, or the comparable pairs that the proof needs
     * @param prices by edge of that graph
     * @param duals by edge, and multiplied by 2^exponent, which keeps them within the range of a double
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Result(double[] fit, Graph graph, Prices prices, double[] duals, int exponent) {}

    /** Returns why this solver cannot serve the network, as the end of a sentence, or nothing if it can. */
    Optional<String> refusal(Network network);

    /**
     * Solves a feasible network that this solver serves.
     *
     * @param careful whether to take the time for duals that rounding cannot spoil
     */
    Result solve(Network network, boolean careful, Work work);

    @Override
    default Optional<String> refusal(RootedTree tree) {
        return refusal(new Network(tree.problem(), tree.prices()));
    }

    @Override
    default double[] solve(RootedTree tree, Work work) {
        double[] byNode =
                solve(new Network(tree.problem(), tree.prices()), false, work).fit();
        double[] byRank = new double[byNode.length];
        for (int rank = 0; rank < byRank.length; rank++) {
            byRank[rank] = byNode[tree.node(rank)];
        }
        return byRank;
    }
}
