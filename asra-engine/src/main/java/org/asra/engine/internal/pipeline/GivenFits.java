package org.asra.engine.internal.pipeline;

import java.util.Optional;
import org.asra.Choice;
import org.asra.InvalidInputException;
import org.asra.NoSolutionException;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.SolveOptions;
import org.asra.engine.internal.certificate.Proof;
import org.asra.engine.internal.order.Search;
import org.asra.engine.internal.solver.Work;
import org.jspecify.annotations.Nullable;

/** Certifies fits that were found elsewhere. Immutable. */
public final class GivenFits {
    private static final String GIVEN = "given";

    private final Pipeline pipeline;

    /** Takes the pipeline that prices a problem, and finds duals where a fit does not determine them. */
    public GivenFits(Pipeline pipeline) {
        this.pipeline = pipeline;
    }

    /** Checks a fit under the prices that the order picks or any that it might as well have picked. */
    public Solution certify(Problem problem, double[] fit, double @Nullable [] duals) {
        if (fit.length != problem.size()) {
            throw new InvalidInputException("the fit has " + fit.length + " values for " + problem.size() + " nodes");
        }
        if (duals != null && duals.length != problem.graph().edgeCount()) {
            throw new InvalidInputException("there are " + duals.length + " duals for "
                    + problem.graph().edgeCount() + " edges");
        }
        return LossFaults.naming(
                problem, () -> certifyCopy(problem, fit.clone(), duals == null ? null : duals.clone()));
    }

    private Solution certifyCopy(Problem problem, double[] fit, double @Nullable [] duals) {
        SolveOptions options = SolveOptions.defaults();
        Work work = new Work(options);
        Choice chosen = pipeline.offer(problem, options, work);
        Answer answer = given(problem, Pipeline.inForce(problem, chosen), fit, duals, work);
        if (!answer.certificate().holds() && problem.order() instanceof Search search) {
            answer = search.tieFor(problem, chosen, fit, pipeline.trialSolver(options))
                    .map(tie -> given(problem, Pipeline.inForce(problem, tie), fit, duals, work))
                    .orElse(answer);
        }
        if (answer.certificate().holds()) {
            answer.checkLosses(work);
        }
        return answer;
    }

    /** A forest's fit determines its duals. Elsewhere, those of any optimal fit prove every other, so a solve finds them. */
    private Answer given(Problem problem, Choice choice, double[] fit, double @Nullable [] duals, Work work) {
        if (problem.isForest()) {
            return new Answer(problem, choice, GIVEN, fit, work.threads());
        }
        if (duals == null) {
            try {
                return pipeline.onGraph(problem, choice, Optional.empty(), true, work)
                        .withFit(GIVEN, fit);
            } catch (NoSolutionException e) {
                // No duals can prove the fit, and the check says where it fails.
                return given(problem, choice, fit, new double[problem.graph().edgeCount()], work);
            }
        }
        return new Answer(
                problem,
                choice,
                GIVEN,
                fit,
                new Proof.Witness(problem.graph(), duals, 0, Networks.direction(problem, choice)));
    }
}
