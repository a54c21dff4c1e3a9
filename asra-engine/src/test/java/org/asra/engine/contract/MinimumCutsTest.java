package org.asra.engine.contract;

class MinimumCutsTest extends SolverContract {
    MinimumCutsTest() {
        super("min-cut", new Family(Family.ALL, false, true, Family.Bounds.BY_NODE, true));
    }
}
