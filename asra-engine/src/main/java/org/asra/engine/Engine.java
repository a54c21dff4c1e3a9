package org.asra.engine;

import com.google.inject.Guice;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.asra.InvalidInputException;
import org.asra.Loss;
import org.asra.NoSolutionException;
import org.asra.NotCertifiedException;
import org.asra.Order;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.SolveOptions;
import org.asra.engine.internal.plugin.Catalog;
import org.asra.engine.internal.plugin.Discovery;
import org.asra.engine.internal.solve.Pipeline;
import org.asra.engine.internal.spec.Spec;
import org.asra.spi.Plugin;
import org.asra.spi.PluginEntry;

/**
 * Finds losses and orders by name, and solves problems. An engine is immutable and safe to share between threads.
 * Making one takes a noticeable moment, so make one and keep it.
 *
 * <pre>{@code
 * Engine engine = Engine.create();
 * Problem problem = Problem.chain(y, engine.loss("quadratic")).weights(w).build();
 * double[] fit = engine.solve(problem).fit();
 * }</pre>
 */
public final class Engine {
    private final Catalog catalog;
    private final Pipeline pipeline;

    Engine(Catalog catalog, Pipeline pipeline) {
        this.catalog = catalog;
        this.pipeline = pipeline;
    }

    /**
     * Returns an engine with the losses and orders on the class path.
     *
     * @throws InvalidInputException if two of them have one name
     */
    public static Engine create() {
        Catalog catalog = new Catalog(Discovery.find(Engine.class.getClassLoader()));
        return Guice.createInjector(new EngineModule(catalog)).getInstance(Engine.class);
    }

    /**
     * Returns an engine that also has this plugin.
     *
     * @param origin where it came from, for listings and messages
     * @throws InvalidInputException if its name is taken
     */
    public Engine with(Plugin<?> plugin, String origin) {
        return new Engine(catalog.with(new PluginEntry(plugin, origin)), pipeline);
    }

    /** Returns an engine that has this plugin in place of any of the same kind and name. */
    public Engine replacing(Plugin<?> plugin, String origin) {
        return new Engine(catalog.without(plugin), pipeline).with(plugin, origin);
    }

    /** Returns every loss and order. */
    public List<PluginEntry> plugins() {
        return catalog.entries();
    }

    /** Returns the names that {@link SolveOptions#solver(String)} takes. */
    public List<String> solvers() {
        return pipeline.solverNames();
    }

    /**
     * Returns the loss that a spec such as {@code huber(delta=2)} names.
     *
     * @throws InvalidInputException for an unknown name or a bad parameter
     */
    public Loss loss(String spec) {
        return catalog.loss(Spec.parse(spec));
    }

    /**
     * Returns the order that a spec such as {@code total-variation(lambda=3)} names.
     *
     * @throws InvalidInputException for an unknown name or a bad parameter
     */
    public Order order(String spec) {
        return catalog.order(Spec.parse(spec));
    }

    /** Solves with the default options: the fastest solver that applies, and a certified answer. */
    public Solution solve(Problem problem) {
        return solve(problem, SolveOptions.defaults());
    }

    /**
     * Returns an optimal fit. To cancel a solve, interrupt the thread that called it.
     *
     * @throws InvalidInputException if the solver cannot serve the problem, or a tree has no observation
     * @throws NoSolutionException if the problem is infeasible or unbounded
     * @throws NotCertifiedException if the answer fails its check
     * @throws CancellationException if the thread is interrupted, which it then remains
     */
    public Solution solve(Problem problem, SolveOptions options) {
        return pipeline.solve(problem, options);
    }

    /** Returns a fit from elsewhere as a solution, whose {@link Solution#certificate} says whether it is optimal. */
    public Solution certify(Problem problem, double[] fit) {
        return pipeline.certify(problem, fit);
    }
}
