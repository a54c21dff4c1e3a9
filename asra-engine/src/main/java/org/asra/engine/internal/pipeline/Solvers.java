package org.asra.engine.internal.pipeline;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.asra.InvalidInputException;
import org.asra.SolveOptions;
import org.asra.engine.internal.solver.Incremental;
import org.asra.engine.internal.solver.RootedTree;
import org.asra.engine.internal.solver.Solver;
import org.asra.engine.internal.spec.Spelling;

/** Chooses among the solvers, by what each says of itself. */
final class Solvers {
    private final List<Solver> all;

    Solvers(Set<Solver> solvers) {
        all = solvers.stream()
                .sorted(Comparator.comparingInt(Solver::cost).thenComparing(Solver::name))
                .toList();
    }

    List<String> names() {
        return Stream.concat(Stream.of(SolveOptions.AUTO), all.stream().map(Solver::name))
                .toList();
    }

    /** Returns the solver that the options insist on, if they do. */
    Optional<Solver> named(SolveOptions options) {
        String name = options.solver();
        boolean auto = name.equalsIgnoreCase(SolveOptions.AUTO);
        if (options.trace().isPresent()) {
            Solver tracer = incremental();
            if (!auto && !name.equalsIgnoreCase(tracer.name())) {
                throw new InvalidInputException("only the solver " + tracer.name() + " gives a trace, not " + name);
            }
            return Optional.of(tracer);
        }
        return auto
                ? Optional.empty()
                : Optional.of(all.stream()
                        .filter(solver -> solver.name().equalsIgnoreCase(name))
                        .findFirst()
                        .orElseThrow(() -> new InvalidInputException(Spelling.unknown("solver", name, names()))));
    }

    /** Returns the cheapest solver that serves a problem, among those of at least a cost. */
    Solver cheapest(RootedTree tree, int leastCost) {
        return all.stream()
                .filter(solver ->
                        solver.cost() >= leastCost && solver.refusal(tree).isEmpty())
                .findFirst()
                .orElseThrow();
    }

    Incremental incremental() {
        return all.stream()
                .filter(Incremental.class::isInstance)
                .map(Incremental.class::cast)
                .findFirst()
                .orElseThrow();
    }
}
