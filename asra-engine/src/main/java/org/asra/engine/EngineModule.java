package org.asra.engine;

import com.google.inject.AbstractModule;
import com.google.inject.Provider;
import org.asra.engine.internal.pipeline.Pipeline;
import org.asra.engine.internal.pipeline.SolveModule;
import org.asra.engine.internal.plugin.Catalog;

/**
 * Wires an {@link Engine}: the plugins on the class path, and the solvers.
 *
 * <p>Every binding is to an instance or a lambda. For a constructor or a provider method Guice would generate a class
 * through {@code Unsafe}, of which Java 24 and later warn in the caller's program.
 */
final class EngineModule extends AbstractModule {
    private final Catalog catalog;

    EngineModule(Catalog catalog) {
        this.catalog = catalog;
    }

    @Override
    protected void configure() {
        bind(Catalog.class).toInstance(catalog);
        install(new SolveModule());
        Provider<Catalog> plugins = getProvider(Catalog.class);
        Provider<Pipeline> pipeline = getProvider(Pipeline.class);
        bind(Engine.class).toProvider(() -> new Engine(plugins.get(), pipeline.get()));
    }
}
