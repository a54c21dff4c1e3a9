package org.asra.engine.internal.certificate;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The threads that a check may use. */
@FunctionalInterface
public interface Tasks {
    /** Uses the caller's thread alone. */
    Tasks IN_TURN = (count, task) -> IntStream.range(0, count).forEach(task);

    /** Runs the independent tasks 0 to count − 1, and returns when all have ended. */
    void run(int count, IntConsumer task);
}
