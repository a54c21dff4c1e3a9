package org.asra.engine.internal.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.asra.Choice;
import org.asra.NotCertifiedException;
import org.asra.Prices;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.SolveOptions;
import org.asra.Values;
import org.asra.engine.internal.certificate.Proof;
import org.asra.engine.internal.order.Search;
import org.asra.engine.internal.order.TrialSolver;
import org.asra.engine.internal.solver.GraphSolver;
import org.asra.engine.internal.solver.Incremental;
import org.asra.engine.internal.solver.Network;
import org.asra.engine.internal.solver.RootedTree;
import org.asra.engine.internal.solver.Solver;
import org.asra.engine.internal.solver.Work;

/** Takes a problem to its solution: prices it, picks a solver, finishes the fit and certifies it. Immutable. */
public final class Pipeline {

    private final Solvers solvers;

    /** Takes the solvers to choose from. */
    public Pipeline(Set<Solver> solvers) {
        this.solvers = new Solvers(solvers);
    }

    /** Returns the names by which a solver can be chosen. */
    public List<String> solverNames() {
        return solvers.names();
    }

    /** Solves a problem. Under {@code auto}, an answer that lost precision gives way to that of a careful solver. */
    public Solution solve(Problem problem, SolveOptions options) {
        return solve(problem, options, true);
    }

    /** Returns a solver for the trials of a search that runs outside any solve. Interrupting this thread cancels them. */
    public TrialSolver trialSolver(SolveOptions options) {
        return new Trials(this, options, 0, new Work(options));
    }

    /** The trials of an order's search leave the check of the losses at the fit to the solve that they price. */
    Solution solve(Problem problem, SolveOptions options, boolean isFinal) {
        return LossFaults.naming(problem, () -> run(problem, options, isFinal));
    }

    private Solution run(Problem problem, SolveOptions options, boolean isFinal) {
        Optional<Solver> named = solvers.named(options);
        Work work = new Work(options);
        work.report(0);
        Choice choice = inForce(problem, offer(problem, options, work));
        Answer solution = byStandIn(problem, choice, named, options, work)
                .orElseGet(() -> answer(problem, choice, named, options, work));
        if (isFinal || (options.certified() && !solution.certificate().holds())) {
            solution.checkLosses(work);
        }
        if (options.certified() && !solution.certificate().holds()) {
            throw new NotCertifiedException("the fit by " + solution.solver() + " is not certified: "
                    + solution.certificate().failure().orElseThrow());
        }
        work.report(1);
        return solution;
    }

    private Answer answer(Problem problem, Choice choice, Optional<Solver> named, SolveOptions options, Work work) {
        return problem.isForest()
                ? onForest(new RootedTree(problem, choice.prices()), choice, named, options, work)
                : onGraph(problem, choice, named, options.certified(), work);
    }

    /** Returns the fit of a {@link StandIn}, unless there is none or it lost precision. A general solver, if named, gets the loss itself. */
    private Optional<Answer> byStandIn(
            Problem problem, Choice choice, Optional<Solver> named, SolveOptions options, Work work) {
        if (named.isPresent() && named.get().cost() >= Solver.CAREFUL) {
            return Optional.empty();
        }
        return StandIn.of(problem, choice.prices())
                .map(standIn -> answer(standIn, choice, named, options.certified(false), work))
                .flatMap(answer -> answer.standingInFor(problem, work.threads()))
                .filter(answer -> !options.certified()
                        || named.isPresent()
                        || answer.certificate().holds());
    }

    /** Does the work of {@link TrialSolver#repriced}. Each solve takes fresh options. */
    Function<Prices, double[]> repriced(Problem forest, Supplier<SolveOptions> trials) {
        Values free = Values.constant(forest.graph().edgeCount(), 0);
        RootedTree unpriced = new RootedTree(forest, new Prices(free, free));
        Existence.requireObservations(unpriced);
        return prices -> {
            SolveOptions options = trials.get();
            RootedTree tree = unpriced.at(prices);
            Existence.requireFeasible(tree);
            Work work = new Work(options);
            double[] fit = solvers.serving(tree, solvers.named(options)).solve(tree, work);
            Existence.requireBounded(tree, fit);
            Ties.clampToCommonBounds(tree, fit);
            return tree.byNode(Ties.fuse(tree, fit, work));
        };
    }

    Answer onGraph(Problem problem, Choice choice, Optional<Solver> named, boolean certified, Work work) {
        Network network = Networks.of(problem, choice);
        GraphSolver solver = solvers.serving(network, named);
        Answer answer = finish(network, choice, solver, solver.solve(network, false, work));
        return certified && !answer.certificate().holds()
                ? finish(network, choice, solver, solver.solve(network, true, work))
                : answer;
    }

    private static Answer finish(Network network, Choice choice, Solver solver, GraphSolver.Result result) {
        Problem problem = network.problem();
        Existence.requireBounded(network, result.fit());
        Ties.fillGaps(network, result.fit());
        Prices prices = new Prices(
                result.prices().lambda(), result.prices().mu(), choice.prices().choice());
        return new Answer(
                problem,
                choice.at(prices),
                solver.name(),
                network.byNode(result.fit()),
                new Proof.Witness(
                        result.graph(), result.duals(), result.exponent(), Networks.direction(problem, choice)));
    }

    private Answer onForest(RootedTree tree, Choice choice, Optional<Solver> named, SolveOptions options, Work work) {
        Existence.requireObservations(tree);
        Existence.requireFeasible(tree);
        Answer answer = firstAnswer(tree, choice, named, options, work);
        if (options.certified() && named.isEmpty() && !answer.certificate().holds()) {
            Solver careful = solvers.cheapest(tree, Solver.CAREFUL);
            if (!careful.name().equals(answer.solver())) {
                return finish(tree, choice, careful, careful.solve(tree, work), work);
            }
        }
        return answer;
    }

    private Answer firstAnswer(
            RootedTree tree, Choice choice, Optional<Solver> named, SolveOptions options, Work work) {
        Solver solver = solvers.serving(tree, named);
        Incremental incremental = solvers.incremental();
        // A fast solver starts afresh in about the time that it takes to compare two problems.
        boolean mayResume = options.trace().isEmpty()
                && (named.isPresent()
                        ? solver.equals(incremental)
                        : solver.cost() >= Solver.CAREFUL && hasNoDomain(tree));
        Optional<double[]> known = options.startingFrom()
                .filter(earlier -> mayResume && incremental.refusal(tree).isEmpty())
                .flatMap(earlier -> Resumption.knownFit(tree, earlier));
        return known.isPresent()
                ? finish(tree, choice, incremental, incremental.resume(tree, known.get(), work), work)
                : finish(tree, choice, solver, solver.solve(tree, work), work);
    }

    /** A fit may rest on the end of a domain, where ASRA cannot follow it. */
    private static boolean hasNoDomain(RootedTree tree) {
        return Double.isInfinite(tree.lower().max())
                && Double.isInfinite(tree.upper().min());
    }

    private static Answer finish(RootedTree tree, Choice choice, Solver solver, double[] raw, Work work) {
        Existence.requireBounded(tree, raw);
        Ties.clampToCommonBounds(tree, raw);
        Ties.fillGaps(tree, raw);
        return new Answer(
                tree.problem(), choice, solver.name(), tree.byNode(Ties.fuse(tree, raw, work)), work.threads());
    }

    /** Returns the order's prices. Its trial solves are not traced. */
    Choice offer(Problem problem, SolveOptions options, Work work) {
        int usual = problem.order() instanceof Search search ? search.usualTrials() : 0;
        Trials trials = new Trials(
                this, SolveOptions.defaults().threads(options.threads()).certified(options.certified()), usual, work);
        Choice offered = problem.order() instanceof Search search
                ? search.choose(problem, trials, trials::searched)
                : problem.order().choose(problem, trials);
        work.leaveBehind(trials.share());
        return offered;
    }

    static Choice inForce(Problem problem, Choice choice) {
        return choice.at(Search.inForce(problem, choice.prices()));
    }
}
