package org.asra.engine.contract;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LevelSetsTest extends SolverContract {
    LevelSetsTest() {
        super("level-sets", new Family(Family.ALL, false, true, Family.Bounds.BY_NODE));
    }

    @Test
    void isWhatAutoFallsBackTo() {
        assertThat(Sample.paper().solve("auto").solver()).isEqualTo("level-sets");
    }
}
