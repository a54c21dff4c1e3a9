package org.asra.spark;

import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.TaskContext;
import org.asra.Interval;
import org.asra.Loss;
import org.asra.spi.Arguments;
import org.asra.spi.LossPlugin;

/** A plugin on the class path: the quadratic loss on x ≥ 1, which fails each task's first attempt part of the way through. */
public final class Unreliable implements LossPlugin {
    static final AtomicInteger FAILURES = new AtomicInteger();

    @Override
    public String name() {
        return "unreliable";
    }

    @Override
    public String description() {
        return "fails once";
    }

    @Override
    public Loss create(Arguments arguments) {
        AtomicInteger calls = new AtomicInteger();
        return new Loss() {
            @Override
            public double value(double x, double y) {
                return (x - y) * (x - y) / 2;
            }

            @Override
            public double derivative(double x, double y) {
                return x - y;
            }

            @Override
            public Interval domain() {
                return new Interval(1, Double.POSITIVE_INFINITY);
            }

            @Override
            public boolean fitsMean() {
                return true;
            }

            @Override
            public Interval observations() {
                TaskContext task = TaskContext.get();
                if (task != null && task.attemptNumber() == 0 && calls.incrementAndGet() == 100) {
                    FAILURES.incrementAndGet();
                    throw new IllegalStateException("the machine is lost");
                }
                return Interval.ALL;
            }
        };
    }
}
