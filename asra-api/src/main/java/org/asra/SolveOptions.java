package org.asra;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** How to solve. Immutable: each method that takes an argument returns a changed copy. */
public final class SolveOptions {
    /** The solver name that takes the fastest exact solver that applies. */
    public static final String AUTO = "auto";

    private String solver = AUTO;
    private int threads = Integer.MAX_VALUE;
    private boolean checked = true;
    private @Nullable DoubleConsumer progress;
    private @Nullable Consumer<Stage> trace;
    private @Nullable Solution start;

    private SolveOptions() {}

    /** Returns the options that choose the solver, use every processor, and certify the answer before returning it. */
    public static SolveOptions defaults() {
        return new SolveOptions();
    }

    /** Chooses a solver by name. */
    public SolveOptions solver(String name) {
        return changed(copy -> copy.solver = name);
    }

    /** Returns the solver's name. */
    public String solver() {
        return solver;
    }

    /** Sets the most threads to use. The answer is the same to the bit for any number. */
    public SolveOptions threads(int most) {
        if (most < 1) {
            throw new InvalidInputException("threads must be at least 1, not " + most);
        }
        return changed(copy -> copy.threads = most);
    }

    /** Returns the number of threads to use, which is at most the number of processors. */
    public int threads() {
        return threads == 1 ? 1 : Math.min(threads, Runtime.getRuntime().availableProcessors());
    }

    /**
     * Says whether to certify the answer before returning it, as is the default. Without that, the check waits until
     * {@link Solution#certificate} is called, and a fast solver that lost precision is not replaced by a careful one.
     */
    public SolveOptions checked(boolean checked) {
        return changed(copy -> copy.checked = checked);
    }

    /** Returns whether the answer is certified before it is returned. */
    public boolean checked() {
        return checked;
    }

    /** Reports the share of the work done, which rises from 0 to 1, on the thread that called the solver. */
    public SolveOptions progress(DoubleConsumer listener) {
        return changed(copy -> copy.progress = listener);
    }

    /** Returns the listener for progress. */
    public Optional<DoubleConsumer> progress() {
        return Optional.ofNullable(progress);
    }

    /** Solves with ASRA, and reports each node that it adds. A report costs O(n). */
    public SolveOptions trace(Consumer<Stage> listener) {
        return changed(copy -> copy.trace = listener);
    }

    /** Returns the listener for ASRA's stages. */
    public Optional<Consumer<Stage>> trace() {
        return Optional.ofNullable(trace);
    }

    /**
     * Offers an earlier answer. If the problem is that answer's with a few leaves appended, and it is the faster way,
     * ASRA goes on from there. Otherwise the offer is ignored.
     */
    public SolveOptions startingFrom(Solution earlier) {
        return changed(copy -> copy.start = earlier);
    }

    /** Returns the earlier answer on offer. */
    public Optional<Solution> startingFrom() {
        return Optional.ofNullable(start);
    }

    private SolveOptions changed(Consumer<SolveOptions> change) {
        SolveOptions copy = new SolveOptions();
        copy.solver = solver;
        copy.threads = threads;
        copy.checked = checked;
        copy.progress = progress;
        copy.trace = trace;
        copy.start = start;
        change.accept(copy);
        return copy;
    }
}
