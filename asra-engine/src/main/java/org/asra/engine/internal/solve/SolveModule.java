package org.asra.engine.internal.solve;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import java.util.List;
import org.asra.engine.internal.level.LevelSets;
import org.asra.engine.internal.solver.Solver;

/** Wires the solvers into a {@link Pipeline}. */
public final class SolveModule extends AbstractModule {
    /** Lists the solvers from the fastest down; {@code auto} takes the first that serves a problem. */
    @Provides
    static List<Solver> solvers(LevelSets levelSets) {
        return List.of(levelSets);
    }

    @Provides
    static Pipeline pipeline(List<Solver> solvers, LevelSets careful) {
        return new Pipeline(solvers, careful);
    }
}
