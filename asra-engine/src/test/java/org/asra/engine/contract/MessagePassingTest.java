package org.asra.engine.contract;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MessagePassingTest extends SolverContract {
    MessagePassingTest() {
        super("message-passing", new Family(Family.PIECEWISE, false, true, Family.Bounds.COMMON));
    }

    @Test
    void isWhatAutoPicksForPiecewiseLinearDerivatives() {
        for (String loss : Family.PIECEWISE) {
            assertThat(new Sample(2, 1).loss(loss).prices(1, 1).solve("auto").solver())
                    .isEqualTo("message-passing");
        }
    }
}
