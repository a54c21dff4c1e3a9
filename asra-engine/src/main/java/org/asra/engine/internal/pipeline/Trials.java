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

    /** The share of a solve that is taken to be the order's, if it searches without trials. */
    private static final double OWN_SHARE = 0.9;

    private final AtomicInteger started = new AtomicInteger();
    private final int usual;
    private final Work work;
    private double searched;

    Trials(Order order, Work work) {
        this.usual = order instanceof Search search ? search.usualTrials() : 0;
        this.work = work;
    }

    /** Returns the progress listener of the next trial. */
    DoubleConsumer next() {
        int before = started.getAndIncrement();
        return share -> work.report(shareAfter(before + share));
    }

    /** Notes how far the order is with work of its own. */
    void searched(double share) {
        searched = OWN_SHARE * share;
        work.report(searched);
    }

    /** Returns the share of the work that the search so far makes up. */
    double share() {
        return Math.max(searched, shareAfter(started.get()));
    }

    private double shareAfter(double trials) {
        return trials / Math.max(usual, trials + LEAST_LEFT);
    }
}
