package org.asra.engine.internal.pipeline;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import org.asra.Order;
import org.asra.engine.internal.order.Search;
import org.asra.engine.internal.solver.Work;

/** Counts an order's trial solves towards the progress of the solve that it prices. Any thread may start one. */
final class Trials {
    /** However long a search has run, it is taken to have this many trials left. */
    private static final int LEAST_LEFT = 4;

    private final AtomicInteger started = new AtomicInteger();
    private final int usual;
    private final Work work;

    Trials(Order order, Work work) {
        this.usual = order instanceof Search search ? search.usualTrials() : 0;
        this.work = work;
    }

    /** Returns the progress listener of the next trial. */
    DoubleConsumer next() {
        int before = started.getAndIncrement();
        return share -> work.report(shareAfter(before + share));
    }

    /** Returns the share of the work that the trials so far make up. */
    double share() {
        return shareAfter(started.get());
    }

    private double shareAfter(double trials) {
        return trials / Math.max(usual, trials + LEAST_LEFT);
    }
}
