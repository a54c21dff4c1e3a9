package org.asra.engine.internal.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.asra.InvalidInputException;
import org.asra.NotCertifiedException;
import org.asra.Prices;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.SolveOptions;
import org.asra.Values;
import org.asra.engine.internal.order.Search;
import org.asra.engine.internal.solver.RootedTree;
import org.asra.engine.internal.solver.Solver;
import org.asra.engine.internal.solver.Work;
import org.asra.engine.internal.solver.asra.Asra;
import org.asra.engine.internal.spec.Spelling;

/** Takes a problem to its solution: prices it, picks a solver, finishes the fit and certifies it. Immutable. */
public final class Pipeline {
    private static final String GIVEN = "given";

    private final List<Solver> fast;
    private final Solver general;
    private final Asra asra;
    private final List<Solver> all;

    Pipeline(List<Solver> fast, Solver general, Asra asra) {
        this.fast = fast;
        this.general = general;
        this.asra = asra;
        all = Stream.concat(fast.stream(), Stream.of(general, asra)).toList();
    }

    /** Returns the names by which a solver can be chosen. */
    public List<String> solverNames() {
        return Stream.concat(Stream.of(SolveOptions.AUTO), all.stream().map(Solver::name))
                .toList();
    }

    /** Solves a problem. Under {@code auto}, an answer that lost precision gives way to that of the general solver. */
    public Solution solve(Problem problem, SolveOptions options) {
        return solve(problem, options, true);
    }

    /** The trials of an order's search leave the check of the losses at the fit to the solve that they price. */
    private Solution solve(Problem problem, SolveOptions options, boolean isFinal) {
        return LossFaults.naming(problem, () -> run(problem, options, isFinal));
    }

    private Solution run(Problem problem, SolveOptions options, boolean isFinal) {
        Optional<Solver> named = named(options);
        Work work = new Work(options);
        work.report(0);
        Prices prices = inForce(problem, offer(problem, options, work));
        RootedTree tree = new RootedTree(problem, prices);
        Existence.requireObservations(tree);
        Existence.requireFeasible(tree);

        Answer solution = firstAnswer(tree, prices, named, options, work);
        if (options.certified()
                && named.isEmpty()
                && !solution.solver().equals(general.name())
                && !solution.certificate().holds()) {
            solution = finish(tree, prices, general, general.solve(tree, work), work);
        }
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

    /** Checks a fit from elsewhere, under the prices that the order picks or any that it might as well have picked. */
    public Solution certify(Problem problem, double[] fit) {
        if (fit.length != problem.size()) {
            throw new InvalidInputException("the fit has " + fit.length + " values for " + problem.size() + " nodes");
        }
        return LossFaults.naming(problem, () -> certifyCopy(problem, fit.clone()));
    }

    private Solution certifyCopy(Problem problem, double[] fit) {
        SolveOptions options = SolveOptions.defaults();
        Work work = new Work(options);
        Prices chosen = offer(problem, options, work);
        Answer answer = new Answer(problem, inForce(problem, chosen), GIVEN, fit);
        if (!answer.certificate().holds() && problem.order() instanceof Search search) {
            answer = search.tieFor(problem, chosen, fit, trial -> solve(trial, options, false))
                    .map(tie -> new Answer(problem, inForce(problem, tie), GIVEN, fit))
                    .orElse(answer);
        }
        if (answer.certificate().holds()) {
            answer.checkLosses(work);
        }
        return answer;
    }

    private Optional<Solver> named(SolveOptions options) {
        String name = options.solver();
        boolean auto = name.equalsIgnoreCase(SolveOptions.AUTO);
        if (options.trace().isPresent()) {
            if (!auto && !name.equalsIgnoreCase(asra.name())) {
                throw new InvalidInputException("only the solver asra gives a trace, not " + name);
            }
            return Optional.of(asra);
        }
        return auto
                ? Optional.empty()
                : Optional.of(all.stream()
                        .filter(solver -> solver.name().equalsIgnoreCase(name))
                        .findFirst()
                        .orElseThrow(() -> new InvalidInputException(Spelling.unknown("solver", name, solverNames()))));
    }

    private Answer firstAnswer(
            RootedTree tree, Prices prices, Optional<Solver> named, SolveOptions options, Work work) {
        named.flatMap(solver -> solver.refusal(tree)
                        .map(cause -> "the solver " + solver.name() + " cannot serve this problem: " + cause))
                .ifPresent(message -> {
                    throw new InvalidInputException(message + ". The solver auto can");
                });
        Solver solver = named.or(() -> fast.stream()
                        .filter(each -> each.refusal(tree).isEmpty())
                        .findFirst())
                .orElse(general);
        // A fast solver starts afresh in about the time that it takes to compare two problems.
        boolean mayResume = solver.equals(named.isEmpty() ? general : asra)
                && options.trace().isEmpty();
        Optional<double[]> known = options.startingFrom()
                .filter(earlier ->
                        mayResume && asra.refusal(tree).isEmpty() && (named.isPresent() || hasNoDomain(tree)))
                .flatMap(earlier -> Resumption.knownFit(tree, earlier));
        return known.isPresent()
                ? finish(tree, prices, asra, asra.resume(tree, known.get(), work), work)
                : finish(tree, prices, solver, solver.solve(tree, work), work);
    }

    /** A fit may rest on the end of a domain, where ASRA cannot follow it. */
    private static boolean hasNoDomain(RootedTree tree) {
        return Double.isInfinite(tree.lower().max())
                && Double.isInfinite(tree.upper().min());
    }

    private static Answer finish(RootedTree tree, Prices prices, Solver solver, double[] raw, Work work) {
        Existence.requireBounded(tree, raw);
        Ties.clampToCommonBounds(tree, raw);
        Ties.fillGaps(tree, raw);
        double[] byRank = Ties.fuse(tree, raw, work);
        double[] byNode = byRank;
        if (!tree.problem().forest().isInRankOrder()) {
            byNode = new double[byRank.length];
            for (int rank = 0; rank < byRank.length; rank++) {
                byNode[tree.node(rank)] = byRank[rank];
            }
        }
        return new Answer(tree.problem(), prices, solver.name(), byNode);
    }

    /** Returns the order's prices. Its trial solves are not traced. */
    private Prices offer(Problem problem, SolveOptions options, Work work) {
        Trials trials = new Trials(problem.order(), work);
        Prices offered = problem.order()
                .prices(
                        problem,
                        trial -> solve(
                                trial,
                                SolveOptions.defaults()
                                        .threads(options.threads())
                                        .certified(options.certified())
                                        .progress(trials.next()),
                                false));
        work.leaveBehind(trials.share());
        if (offered.lambda().size() != problem.forest().edgeCount()) {
            throw new InvalidInputException(
                    "the order gave prices for " + offered.lambda().size() + " edges, not "
                            + problem.forest().edgeCount());
        }
        return offered;
    }

    /** Returns each edge's own prices, else the order's. */
    private static Prices inForce(Problem problem, Prices offered) {
        return new Prices(
                merge(problem.lambda(), offered.lambda()), merge(problem.mu(), offered.mu()), offered.choice());
    }

    private static Values merge(Values own, Values offered) {
        if (!own.hasMissing()) {
            return own;
        }
        return own.isConstant()
                ? offered
                : Values.generate(own.size(), edge -> Double.isNaN(own.get(edge)) ? offered.get(edge) : own.get(edge));
    }
}
