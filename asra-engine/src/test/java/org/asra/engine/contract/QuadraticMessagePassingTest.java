package org.asra.engine.contract;

import java.util.List;

/** Quadratic losses take their own way through message passing, so they get the whole contract to themselves. */
class QuadraticMessagePassingTest extends SolverContract {
    QuadraticMessagePassingTest() {
        super("message-passing", new Family(List.of("quadratic"), false, false, Family.Bounds.COMMON));
    }
}
