package org.asra.engine.internal.message;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The messages that wait for their receivers, as a stack: in post-order, the next one needed is always on top. */
final class Inbox {
    private final Knots knots = new Knots();
    private final @Nullable Message[] stack = new Message[Integer.SIZE + 1];
    private int depth;
    private Message top = new Message(knots);

    Inbox() {
        top.receiver = Integer.MIN_VALUE;
        stack[0] = top;
    }

    Message top() {
        return top;
    }

    boolean holdsFor(int rank) {
        return top.receiver == rank;
    }

    /** Starts a new message on top. */
    Message open() {
        Message spare = stack[++depth];
        top = spare != null ? spare : new Message(knots);
        stack[depth] = top;
        top.open();
        return top;
    }

    /** Addresses the top message, and adds it to any that waits for the same receiver. */
    void send(int receiver) {
        Message below = Objects.requireNonNull(stack[depth - 1]);
        if (below.receiver == receiver) {
            below.absorb(top);
            top = below;
            depth--;
        } else {
            top.receiver = receiver;
        }
    }
}
