package org.asra.engine.internal.solve;

import java.util.List;
import java.util.stream.Stream;
import org.asra.Prices;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.SolveOptions;
import org.asra.Values;
import org.asra.engine.internal.solver.Solver;
import org.asra.engine.internal.solver.Tree;
import org.asra.engine.internal.solver.Work;

/** Takes a problem to its solution. Immutable. */
public final class Pipeline {
    private final List<Solver> solvers;
    private final Solver careful;

    Pipeline(List<Solver> solvers, Solver careful) {
        this.solvers = solvers;
        this.careful = careful;
    }

    /** Returns the names by which a solver can be chosen. */
    public List<String> solverNames() {
        return Stream.concat(Stream.of(SolveOptions.AUTO), solvers.stream().map(Solver::name))
                .toList();
    }

    /** Solves a problem. */
    public Solution solve(Problem problem, SolveOptions options) {
        Work work = new Work(options);
        Prices prices = prices(problem, options);
        Tree tree = new Tree(problem, prices);
        Existence.requireObservations(tree);
        Existence.requireFeasible(tree);
        double[] fit = careful.solve(tree, work);
        Existence.requireBounded(tree, fit);
        Ties.fillGaps(tree, fit);
        double[] fused = Ties.fuse(tree, fit);
        double[] byNode = new double[fit.length];
        for (int rank = 0; rank < fit.length; rank++) {
            byNode[tree.node(rank)] = fused[rank] + 0.0;
        }
        return new Answer(problem, prices, careful.name(), byNode);
    }

    /** Wraps a fit from elsewhere, unchecked. */
    public Solution certify(Problem problem, double[] fit) {
        return new Answer(problem, prices(problem, SolveOptions.defaults()), "given", fit.clone());
    }

    private Prices prices(Problem problem, SolveOptions options) {
        Prices offered = problem.order().prices(problem, other -> solve(other, options));
        return new Prices(
                merge(problem.lambda(), offered.lambda()), merge(problem.mu(), offered.mu()), offered.choice());
    }

    private static Values merge(Values own, Values offered) {
        return Values.generate(own.size(), edge -> Double.isNaN(own.get(edge)) ? offered.get(edge) : own.get(edge));
    }
}
