package org.asra.engine.internal.pipeline;

import com.google.common.base.Suppliers;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.asra.Certificate;
import org.asra.Choice;
import org.asra.InvalidInputException;
import org.asra.Prices;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.engine.internal.certificate.Proof;
import org.asra.engine.internal.solver.Work;
import org.asra.internal.check.FitCheck;

/** A fit, and all that follows from it, worked out on demand. */
final class Answer implements Solution {
    private final Problem problem;
    private final Prices prices;
    private final Map<String, Object> chosen;
    private final String solver;
    private final double[] fit;
    private final Proof proof;
    private final Supplier<Blocks> blocks;
    private final Supplier<Double> objective;

    /** Takes ownership of the fit, which is by node. */
    Answer(Problem problem, Choice choice, String solver, double[] fit) {
        this.problem = problem;
        prices = choice.prices();
        chosen = choice.chosen();
        this.solver = solver;
        this.fit = fit;
        proof = new Proof(problem, prices, fit);
        blocks = Suppliers.memoize(() -> new Blocks(problem.forest(), fit));
        objective = Suppliers.memoize(() -> LossFaults.naming(problem, () -> Objective.of(problem, prices, fit)));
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
    public Prices prices() {
        return prices;
    }

    @Override
    public Map<String, Object> chosen() {
        return chosen;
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
