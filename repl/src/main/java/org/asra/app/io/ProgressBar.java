package org.asra.app.io;

import java.io.PrintStream;
import java.time.Duration;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.LongSupplier;

/** Shows a bar on a terminal once work has gone on for a second, and wipes it at the end. Safe to share between threads. */
public final class ProgressBar implements DoubleConsumer, AutoCloseable {
    private static final long QUIET_NANOS = Duration.ofSeconds(1).toNanos();

    /** With its words, the bar fits in 40 columns; one that wrapped could not be redrawn. */
    private static final int WIDTH = 20;

    private final PrintStream err;
    private final LongSupplier nanos;
    private final long start;
    private boolean active;
    private String shown = "";

    ProgressBar(PrintStream err, boolean active, LongSupplier nanos) {
        this.err = err;
        this.nanos = nanos;
        start = nanos.getAsLong();
        this.active = active;
    }

    /** Runs work that reports its progress. A bar that is not active never shows. */
    public static <T> T during(PrintStream err, boolean active, Function<DoubleConsumer, T> work) {
        try (ProgressBar bar = new ProgressBar(err, active, System::nanoTime)) {
            return work.apply(bar);
        }
    }

    @Override
    public synchronized void accept(double share) {
        if (!active || nanos.getAsLong() - start < QUIET_NANOS) {
            return;
        }
        int percent = (int) (100 * Math.max(0, Math.min(1, share)));
        int filled = percent * WIDTH / 100;
        String bar = "solving [" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + percent + "%";
        if (!bar.equals(shown)) {
            err.print("\r" + bar + " ".repeat(Math.max(0, shown.length() - bar.length())));
            err.flush();
            shown = bar;
        }
    }

    @Override
    public synchronized void close() {
        if (active && !shown.isEmpty()) {
            err.print("\r" + " ".repeat(shown.length()) + "\r");
            err.flush();
        }
        active = false;
    }
}
