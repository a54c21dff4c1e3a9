package org.asra.engine;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import org.asra.engine.internal.plugin.Catalog;
import org.asra.engine.internal.solve.Pipeline;
import org.asra.engine.internal.solve.SolveModule;

/** Wires an {@link Engine}: the plugins on the class path, and the solvers. */
final class EngineModule extends AbstractModule {
    private final Catalog catalog;

    EngineModule(Catalog catalog) {
        this.catalog = catalog;
    }

    @Override
    protected void configure() {
        bind(Catalog.class).toInstance(catalog);
        install(new SolveModule());
    }

    @Provides
    static Engine engine(Catalog catalog, Pipeline pipeline) {
        return new Engine(catalog, pipeline);
    }
}
