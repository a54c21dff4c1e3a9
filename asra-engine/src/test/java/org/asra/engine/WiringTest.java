package org.asra.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Guice;
import com.google.inject.Module;
import com.google.inject.util.Modules;
import java.util.Optional;
import org.asra.NotCertifiedException;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.SolveOptions;
import org.asra.engine.internal.pipeline.SolverModule;
import org.asra.engine.internal.solver.RootedTree;
import org.asra.engine.internal.solver.Solver;
import org.asra.engine.internal.solver.Work;
import org.junit.jupiter.api.Test;

class WiringTest {
    /** Gives back the data, which is right only if that is in order. */
    private record Echo(String name, int cost) implements Solver {
        @Override
        public Optional<String> refusal(RootedTree tree) {
            return Optional.empty();
        }

        @Override
        public double[] solve(RootedTree tree, Work work) {
            return tree.y().toArray();
        }
    }

    @Test
    void aWrongSolverGivesWayUnderAutoAndIsRefusedByName() {
        Engine engine = engine(binder -> binder.bind(SolverModule.key("pava")).toInstance(new Echo("pava", 1)));

        Solution solution = engine.solve(chain(engine, 3, 1));

        assertThat(solution.solver()).isEqualTo("level-sets");
        assertThat(solution.fit()).containsExactly(2, 2);
        assertThatThrownBy(() -> engine.solve(
                        chain(engine, 3, 1), SolveOptions.defaults().solver("pava")))
                .isInstanceOf(NotCertifiedException.class)
                .hasMessageContaining("the fit by pava is not certified");
    }

    @Test
    void aNewSolverNeedsOnlyItsBinding() {
        Engine engine = engine(new SolverModule(new Echo("echo", 0)));

        assertThat(engine.solvers()).startsWith("auto", "echo", "pava", "message-passing", "level-sets");
        assertThat(engine.solve(chain(engine, 1, 3)).solver()).isEqualTo("echo");
    }

    private static Engine engine(Module override) {
        return Guice.createInjector(
                        Modules.override(EngineModule.fromClassPath()).with(override))
                .getInstance(Engine.class);
    }

    private static Problem chain(Engine engine, double... y) {
        return Problem.chain(y, engine.loss("quadratic")).build();
    }
}
