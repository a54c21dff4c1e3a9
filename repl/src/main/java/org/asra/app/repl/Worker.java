package org.asra.app.repl;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jline.terminal.Terminal;

/** Runs one input on a thread of its own, so that Ctrl-C can end it and leave the REPL running. */
final class Worker {
    /** How long an interrupted input has to stop. Only code outside scripts and solvers can take longer. */
    private static final long PATIENCE_SECONDS = 3;

    private Worker() {}

    /**
     * Returns what the input threw, if anything.
     *
     * @param abandon called if the input does not stop when asked; its thread is then left to itself
     */
    static Optional<Throwable> run(Terminal terminal, Runnable input, Runnable abandon) {
        CompletableFuture<Optional<Throwable>> outcome = new CompletableFuture<>();
        Thread thread = new Thread(
                () -> {
                    try {
                        input.run();
                        outcome.complete(Optional.empty());
                    } catch (Throwable e) { // even running out of memory must not cost the tree
                        boolean cancelled = Thread.currentThread().isInterrupted();
                        outcome.complete(Optional.of(cancelled ? new CancellationException() : e));
                    }
                },
                "asra-input");
        thread.setDaemon(true);
        Terminal.SignalHandler before = terminal.handle(Terminal.Signal.INT, signal -> {
            thread.interrupt();
            CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS)
                    .execute(() -> outcome.complete(Optional.of(new Abandoned())));
        });
        try {
            thread.start();
            Optional<Throwable> failure = outcome.join();
            if (failure.filter(Abandoned.class::isInstance).isPresent()) {
                abandon.run();
            }
            return failure;
        } finally {
            terminal.handle(Terminal.Signal.INT, before);
        }
    }

    /** The input ignored its interrupt, and is still running. */
    static final class Abandoned extends CancellationException {
        private static final long serialVersionUID = 1;
    }
}
