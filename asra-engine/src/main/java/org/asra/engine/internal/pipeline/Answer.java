package org.asra.engine.internal.pipeline;

import com.google.common.base.Suppliers;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.asra.Certificate;
import org.asra.Choice;
import org.asra.Graph;
import org.asra.InvalidInputException;
import org.asra.Prices;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.engine.internal.certificate.Proof;
import org.asra.engine.internal.solver.Work;
import org.asra.internal.check.FitCheck;
import org.jspecify.annotations.Nullable;

/** A fit, and all that follows from it, worked out on demand. */
final class Answer implements Solution {
    private final Problem problem;
    private final Graph graph;
    private final Prices prices;
    private final Choice choice;
    private final String solver;
    private final double[] fit;
    private final Proof.@Nullable Witness witness;
    private final Proof proof;
    private final Supplier<Blocks> blocks;
    private final Supplier<Double> objective;

    /** Takes ownership of the fit, which is by node. The certificate of a forest takes up to so many threads. */
    Answer(Problem problem, Choice choice, String solver, double[] fit, int threads) {
        this(
                problem,
                choice,
                solver,
                fit,
                null,
                new Proof(problem, choice.prices(), fit, (count, task) -> Work.inParallel(threads, count, task)));
    }

    /** Does the same where there may be cycles, so that the certificate needs a witness. */
    Answer(Problem problem, Choice choice, String solver, double[] fit, Proof.Witness witness) {
        this(problem, choice, solver, fit, witness, new Proof(problem, choice.prices(), fit, witness));
    }

    private Answer(
            Problem problem, Choice choice, String solver, double[] fit, Proof.@Nullable Witness witness, Proof proof) {
        this.problem = problem;
        graph = witness == null ? problem.graph() : witness.graph();
        prices = choice.prices();
        this.choice = choice;
        this.solver = solver;
        this.fit = fit;
        this.witness = witness;
        this.proof = proof;
        blocks = Suppliers.memoize(() ->
                witness != null && witness.direction() != 0 ? Blocks.ofPoints(problem, fit) : Blocks.of(graph, fit));
        objective =
                Suppliers.memoize(() -> LossFaults.naming(problem, () -> Objective.of(problem, graph, prices, fit)));
    }

    /** Returns another fit of this problem, with these prices and this witness. */
    Answer withFit(String itsSolver, double[] itsFit) {
        return new Answer(problem, choice, itsSolver, itsFit, Objects.requireNonNull(witness));
    }

    /** Returns this fit of a {@link StandIn} as one of the problem itself, if it suits that. */
    Optional<Answer> standingInFor(Problem real, int threads) {
        if (!StandIn.suits(real, fit)) {
            return Optional.empty();
        }
        return Optional.of(
                witness == null
                        ? new Answer(real, choice, solver, fit, threads)
                        : new Answer(real, choice, solver, fit, StandIn.witness(real, fit, witness)));
    }

    /** Refuses a loss that is wrong around its node's fit, where the certificate trusts it. */
    void checkLosses(Work work) {
        if (FitCheck.isNeeded(problem)) {
            for (Optional<InvalidInputException> fault :
                    work.mapStrides(fit.length, new FitCheck(problem, fit)::firstFault)) {
                if (fault.isPresent()) {
                    throw fault.get();
                }
            }
        }
    }

    @Override
    public Problem problem() {
        return problem;
    }

    @Override
    public Graph graph() {
        return graph;
    }

    @Override
    public Prices prices() {
        return prices;
    }

    @Override
    public Map<String, Object> chosen() {
        return choice.chosen();
    }

    @Override
    public String solver() {
        return solver;
    }

    @Override
    public double fit(int node) {
        return fit[node] + 0.0; // never -0.0
    }

    @Override
    public double[] fit() {
        double[] copy = new double[fit.length];
        for (int node = 0; node < copy.length; node++) {
            copy[node] = fit(node);
        }
        return copy;
    }

    @Override
    public double dual(int edge) {
        return proof.dual(edge);
    }

    @Override
    public int block(int node) {
        return blocks.get().of(node);
    }

    @Override
    public int blockCount() {
        return blocks.get().count();
    }

    @Override
    public double objective() {
        return objective.get();
    }

    @Override
    public Certificate certificate() {
        return proof;
    }

    @Override
    public String toString() {
        return "Solution[" + fit.length + " nodes by " + solver + "]";
    }
}
