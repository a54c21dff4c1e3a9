package org.asra.analysis.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.asra.InvalidInputException;
import org.asra.Solution;
import org.asra.analysis.Option;
import org.asra.analysis.Options;
import org.asra.analysis.dataset.Dataset;
import org.asra.analysis.dataset.Edges;
import org.asra.analysis.dataset.Members;
import org.asra.engine.Band;

/** Gives each group of a fit its band, all of one kind. */
final class Bands {
    private Bands() {}

    /** Refuses a bad level or a tree, which needs no solving. */
    static void check(Dataset dataset, Options options) {
        options.bandLevel().ifPresent(level -> {
            if (dataset.groups().stream().anyMatch(group -> group.shape() instanceof Edges)) {
                throw new InvalidInputException(
                        "a band runs along a chain, but these rows form a tree or a graph. Leave out --band");
            }
        });
    }

    /** Returns the bands, in the order of the groups, or none if the options ask for none. */
    static List<Band> of(Dataset dataset, List<Solution> solutions, Options options, boolean rate) {
        if (options.bandLevel().isEmpty()) {
            return List.of();
        }
        Function<Solution, Band> rule = Band.at(
                options.bandLevel().getAsDouble(),
                rate
                        || hasTrials(dataset, options)
                        || solutions.stream().map(Solution::problem).allMatch(Band::isRate));
        List<Band> bands = new ArrayList<>();
        options.workers()
                .inOrder(
                        solutions.size(),
                        group -> EachGroup.placing(dataset, group, () -> rule.apply(solutions.get(group))),
                        bands::add);
        return List.copyOf(bands);
    }

    /** Returns whether every y lies in [0, 1]. */
    static boolean holdsProportions(Dataset dataset) {
        return dataset.groups().stream().map(group -> group.nodes().y()).allMatch(y -> y.min() >= 0 && y.max() <= 1);
    }

    /** Of its trials, a tree that was loaded or saved keeps only the weights, and the name "events / trials" for y. */
    private static boolean hasTrials(Dataset dataset, Options options) {
        String y = dataset.axes().y();
        return !options.get(Option.TRIALS).orElse("").isEmpty()
                || (y.contains(" / ")
                        && !Members.isBlank(dataset.groups().get(0).nodes().weights())
                        && holdsProportions(dataset)
                        && !dataset.table().columns().contains(y));
    }
}
