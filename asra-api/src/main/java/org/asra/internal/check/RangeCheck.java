package org.asra.internal.check;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.asra.InvalidInputException;
import org.asra.Problem;

/**
 * Checks a problem's losses where its fit can lie, and remembers the ranges that have passed: a later problem with
 * an equal loss and data of about the same range costs a table look-up. Safe to share between threads.
 */
public final class RangeCheck {
    private static final int MOST_REMEMBERED = 1024;

    private final Set<DataRange.Key> passed = ConcurrentHashMap.newKeySet();
    private final boolean smoothness;

    /** Takes whether to check the claims to be differentiable and strictly convex, which few solvers rely on. */
    public RangeCheck(boolean smoothness) {
        this.smoothness = smoothness;
    }

    /** Throws an {@link InvalidInputException} for the first fault. */
    public void check(Problem problem) {
        DataRange range = DataRange.of(problem);
        DataRange rounded = range.roundedOutwards();
        if (passed.contains(rounded.key()) || passed.contains(range.key())) {
            return;
        }
        if (passed.size() >= MOST_REMEMBERED) {
            passed.clear();
        }
        if (problem.losses().size() > MOST_REMEMBERED) {
            // Each row has its own loss. Those seldom come again, and to remember one may keep whole columns alive.
            range.check(problem, smoothness);
            return;
        }
        try {
            rounded.check(problem, smoothness);
            passed.add(rounded.key());
        } catch (InvalidInputException perhapsBeyondTheData) {
            range.check(problem, smoothness);
            passed.add(range.key());
        }
    }
}
