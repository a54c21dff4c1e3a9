package org.asra.engine;

import com.google.inject.AbstractModule;
import com.google.inject.Key;
import com.google.inject.Provider;
import java.util.ServiceLoader;
import java.util.Set;
import org.asra.engine.internal.pipeline.Pipeline;
import org.asra.engine.internal.pipeline.SolverModule;
import org.asra.engine.internal.plugin.Catalog;
import org.asra.engine.internal.plugin.Discovery;
import org.asra.engine.internal.solver.Solver;

/**
 * Wires an {@link Engine}: its plugins, and a binding for each solver. A new solver is one class, listed as a
 * service.
 *
 * <p>Every binding is to an instance or a lambda. For a constructor or a provider method Guice would generate a class
 * through {@code Unsafe}, of which Java 24 and later warn in the caller's program.
 */
final class EngineModule extends AbstractModule {
    private final Catalog catalog;
    private final Iterable<Solver> solvers;

    private EngineModule(Catalog catalog, Iterable<Solver> solvers) {
        this.catalog = catalog;
        this.solvers = solvers;
    }

    /** Finds the plugins here and not in {@link #configure}, where Guice would wrap the error of a bad one. */
    static EngineModule fromClassPath() {
        ClassLoader loader = Engine.class.getClassLoader();
        return new EngineModule(new Catalog(Discovery.find(loader)), ServiceLoader.load(Solver.class, loader));
    }

    @Override
    protected void configure() {
        bind(Catalog.class).toInstance(catalog);
        solvers.forEach(solver -> install(new SolverModule(solver)));
        Provider<Set<Solver>> contributed = getProvider(new Key<Set<Solver>>() {});
        bind(Pipeline.class).toProvider(() -> new Pipeline(contributed.get()));
        Provider<Catalog> plugins = getProvider(Catalog.class);
        Provider<Pipeline> pipeline = getProvider(Pipeline.class);
        bind(Engine.class).toProvider(() -> new Engine(plugins.get(), pipeline.get()));
    }
}
