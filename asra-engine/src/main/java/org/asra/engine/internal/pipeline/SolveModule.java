package org.asra.engine.internal.pipeline;

import com.google.inject.AbstractModule;
import com.google.inject.Key;
import com.google.inject.Provider;
import java.util.List;
import org.asra.engine.internal.solver.Solver;
import org.asra.engine.internal.solver.asra.Asra;
import org.asra.engine.internal.solver.level.LevelSets;
import org.asra.engine.internal.solver.message.MessagePassing;
import org.asra.engine.internal.solver.pava.Pava;

/** Wires the solvers into a {@link Pipeline}. */
public final class SolveModule extends AbstractModule {
    /** From the fastest down; {@code auto} takes the first that serves a problem, else the general solver. */
    private static final Key<List<Solver>> FAST = new Key<>() {};

    @Override
    protected void configure() {
        bind(FAST).toInstance(List.of(new Pava(), new MessagePassing()));
        bind(Solver.class).toInstance(new LevelSets());
        bind(Asra.class).toInstance(new Asra());
        Provider<List<Solver>> fast = getProvider(FAST);
        Provider<Solver> general = getProvider(Solver.class);
        Provider<Asra> asra = getProvider(Asra.class);
        bind(Pipeline.class).toProvider(() -> new Pipeline(fast.get(), general.get(), asra.get()));
    }
}
