package org.asra.engine.internal.solver.message;

/** For each step of a run, the range [a, b] within which the node follows its parent; and, once that is used, its block. */
final class ClampLimits {
    private final double[] ends;
    private final int start;

    ClampLimits(int start, int end) {
        this.start = start;
        ends = new double[2 * (end - start)];
    }

    void set(int step, double a, double b) {
        ends[2 * (step - start)] = a;
        ends[2 * (step - start) + 1] = b;
    }

    void setBlock(int step, int block) {
        ends[2 * (step - start)] = Double.longBitsToDouble(block);
    }

    int block(int step) {
        return (int) Double.doubleToRawLongBits(a(step));
    }

    double a(int step) {
        return ends[2 * (step - start)];
    }

    double b(int step) {
        return ends[2 * (step - start) + 1];
    }
}
