package org.asra.engine.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class PavaTest extends SolverContract {
    PavaTest() {
        super("pava", new Family(List.of("quadratic"), true, true, Family.Bounds.COMMON));
    }

    @Test
    void isWhatAutoPicksForAHardChain() {
        assertThat(new Sample(2, 1).solve("auto").solver()).isEqualTo("pava");
    }
}
