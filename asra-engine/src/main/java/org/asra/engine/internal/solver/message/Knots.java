package org.asra.engine.internal.solver.message;

import java.util.Arrays;

/**
 * A stack of double-ended priority queues of knots, of which only the top one is in use. A knot is a place where a
 * piecewise-linear function bends or jumps.
 *
 * <p>All queues share one array. Each is a few sorted runs whose lengths fall by half or more, so a short queue is one
 * run, and a queue of n knots is O(log n) runs. Taking a knot from either end costs O(runs), and adding one at either
 * end O(1) amortised. Each knot takes part in O(log n) merges, provided that a queue is melded into one that has seen
 * at least as many knots.
 */
final class Knots {
    private static final int WIDTH = 3;
    /** Runs up to this many knots are kept sorted by insertion. */
    private static final int SHORT = 24 * WIDTH;
    /** The room left before a new run, for knots added at its low end. */
    private static final int ROOM = 2 * WIDTH;

    /** The length of data that holds a knot for each node, and the room between runs. */
    private final int likelyMost;
    /** Place, bend and jump of each knot in turn. */
    private double[] data = new double[SHORT * 4];

    private double[] spare = new double[SHORT];
    /** Run 0 is an empty sentinel. A queue always has a run, which is empty only if the queue is. */
    private int[] start = new int[16];

    private int[] end = new int[16];
    private int firstRun;
    private int topRun;
    /** The run that holds the knot last peeked at. */
    private int peeked;

    /** Makes a stack for a tree, which seldom needs more than a knot for each node at once. */
    Knots(int nodes) {
        likelyMost = WIDTH * (nodes + nodes / 64);
    }

    /** Starts an empty queue on top, and returns the handle of the one that it covers. */
    int open() {
        int covered = firstRun;
        addRun();
        firstRun = topRun;
        return covered;
    }

    /** Moves the top queue's knots into the queue that it covers. */
    void meld(int covered) {
        while (topRun > firstRun) {
            merge(topRun - 1);
        }
        firstRun = covered;
        balance();
    }

    boolean isEmpty() {
        return start[topRun] == end[topRun];
    }

    /** Returns the lowest knot, as an index for {@link #place}, {@link #bend} and {@link #jump}. */
    int lowest() {
        int best = topRun;
        for (int run = firstRun; run < topRun; run++) {
            best = data[start[run]] < data[start[best]] ? run : best;
        }
        peeked = best;
        return start[best];
    }

    /** Returns the highest knot. */
    int highest() {
        int best = topRun;
        for (int run = firstRun; run < topRun; run++) {
            best = data[end[run] - WIDTH] > data[end[best] - WIDTH] ? run : best;
        }
        peeked = best;
        return end[best] - WIDTH;
    }

    /** Removes the knot that {@link #lowest} has just returned. */
    void removeLowest() {
        start[peeked] += WIDTH;
        dropIfEmpty(peeked);
    }

    /** Removes the knot that {@link #highest} has just returned. */
    void removeHighest() {
        end[peeked] -= WIDTH;
        dropIfEmpty(peeked);
    }

    double place(int knot) {
        return data[knot];
    }

    /** Returns the rise in slope at a knot. */
    double bend(int knot) {
        return data[knot + 1];
    }

    /** Returns the rise in value at a knot. */
    double jump(int knot) {
        return data[knot + 2];
    }

    /** Adds a knot that is no higher than any other. */
    void addLowest(double place, double bend, double jump) {
        if (start[topRun] == end[topRun - 1]) {
            int shift = ROOM + length(topRun) / (2 * WIDTH) * WIDTH;
            reserve(end[topRun] + shift);
            System.arraycopy(data, start[topRun], data, start[topRun] + shift, length(topRun));
            start[topRun] += shift;
            end[topRun] += shift;
        }
        start[topRun] -= WIDTH;
        write(start[topRun], place, bend, jump);
    }

    /** Adds a knot that is no lower than any other. */
    void addHighest(double place, double bend, double jump) {
        makeRoomAtTop();
        write(end[topRun], place, bend, jump);
        end[topRun] += WIDTH;
    }

    /** Adds a knot anywhere. */
    void add(double place, double bend, double jump) {
        if (length(topRun) >= SHORT) {
            balance();
            addRun();
        }
        makeRoomAtTop();
        int at = end[topRun];
        for (int first = start[topRun]; at > first && data[at - WIDTH] > place; at -= WIDTH) {
            move(data, at - WIDTH, at);
        }
        write(at, place, bend, jump);
        end[topRun] += WIDTH;
    }

    /** Merges runs until their lengths fall fast enough, the smaller pair first, as Timsort does. */
    private void balance() {
        while (topRun > firstRun) {
            int top = length(topRun);
            int below = length(topRun - 1);
            int third = topRun - 2 >= firstRun ? length(topRun - 2) : Integer.MAX_VALUE;
            if (third < top || third / 2 < below) {
                merge(topRun - 2);
            } else if (below / 2 <= top || below + top <= SHORT || top == 0) {
                merge(topRun - 1);
            } else {
                return;
            }
        }
    }

    /** Merges a run with the next, from the high end down, so that only the next needs copying out. */
    private void merge(int run) {
        int length = length(run + 1);
        if (spare.length < length) {
            spare = new double[Math.max(length, spare.length + spare.length / 4)];
        }
        System.arraycopy(data, start[run + 1], spare, 0, length);
        int first = start[run];
        int low = end[run] - WIDTH;
        int high = length - WIDTH;
        for (int at = low + length; high >= 0; at -= WIDTH) {
            if (low >= first && data[low] > spare[high]) {
                move(data, low, at);
                low -= WIDTH;
            } else {
                move(spare, high, at);
                high -= WIDTH;
            }
        }
        end[run] += length;
        removeRun(run + 1);
    }

    private void dropIfEmpty(int run) {
        if (topRun > firstRun && start[run] == end[run]) {
            removeRun(run);
        }
    }

    private void addRun() {
        if (++topRun == start.length) {
            start = Arrays.copyOf(start, 2 * topRun);
            end = Arrays.copyOf(end, 2 * topRun);
        }
        start[topRun] = end[topRun - 1] + ROOM;
        end[topRun] = start[topRun];
        reserve(end[topRun]);
    }

    private void removeRun(int run) {
        for (int next = run; next < topRun; next++) {
            start[next] = start[next + 1];
            end[next] = end[next + 1];
        }
        topRun--;
    }

    /** A run that loses knots at one end and gains them at the other drifts, so it is moved back before the array grows. */
    private void makeRoomAtTop() {
        if (end[topRun] + WIDTH > data.length) {
            int shift = start[topRun] - end[topRun - 1] - ROOM;
            if (shift > length(topRun)) {
                System.arraycopy(data, start[topRun], data, start[topRun] - shift, length(topRun));
                start[topRun] -= shift;
                end[topRun] -= shift;
            }
            reserve(end[topRun] + WIDTH);
        }
    }

    /** The heap is fullest while the data is copied, so the spare makes way, and the last few steps of growth are one. */
    private void reserve(int capacity) {
        if (capacity > data.length) {
            int wanted = Math.addExact(capacity, capacity / 4);
            spare = new double[SHORT];
            data = Arrays.copyOf(data, capacity > likelyMost / 2 && capacity <= likelyMost ? likelyMost : wanted);
        }
    }

    private int length(int run) {
        return end[run] - start[run];
    }

    private void move(double[] source, int from, int to) {
        write(to, source[from], source[from + 1], source[from + 2]);
    }

    private void write(int at, double place, double bend, double jump) {
        data[at] = place;
        data[at + 1] = bend;
        data[at + 2] = jump;
    }
}
