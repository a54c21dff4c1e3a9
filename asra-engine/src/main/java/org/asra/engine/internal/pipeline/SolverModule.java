package org.asra.engine.internal.pipeline;

import com.google.inject.AbstractModule;
import com.google.inject.Key;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.name.Names;
import org.asra.engine.internal.solver.Solver;

/** Contributes one solver to the set that the {@link Pipeline} chooses from, under a key that can be overridden. */
public final class SolverModule extends AbstractModule {
    private final Solver solver;

    /** Takes the solver to contribute. */
    public SolverModule(Solver solver) {
        this.solver = solver;
    }

    /** Returns the key of the solver that has a name. */
    public static Key<Solver> key(String name) {
        return Key.get(Solver.class, Names.named(name));
    }

    @Override
    protected void configure() {
        bind(key(solver.name())).toInstance(solver);
        Multibinder.newSetBinder(binder(), Solver.class).addBinding().to(key(solver.name()));
    }
}
