package org.asra.engine.internal.solve;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import java.util.List;
import org.asra.engine.internal.asra.Asra;
import org.asra.engine.internal.level.LevelSets;
import org.asra.engine.internal.message.MessagePassing;
import org.asra.engine.internal.pava.Pava;

/** Wires the solvers into a {@link Pipeline}. */
public final class SolveModule extends AbstractModule {
    /** Lists the fast solvers from the fastest down; {@code auto} takes the first that serves a problem. */
    @Provides
    static Pipeline pipeline(Pava pava, MessagePassing messagePassing, LevelSets levelSets, Asra asra) {
        return new Pipeline(List.of(pava, messagePassing), levelSets, asra);
    }
}
