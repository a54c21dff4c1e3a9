package org.asra.app.tree;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.asra.analysis.dataset.Dataset;
import org.jspecify.annotations.Nullable;

/**
 * A directed graph that can be edited, with undo and redo. An {@link Editor} makes the edits, and a {@link Workbench} fits
 * it. An edit or an undo costs what it changes, not the size of the tree. Not safe to share between threads.
 */
public final class Tree {
    private static final int UNDO_DEPTH = 10_000;

    /**
     * All that a tree is.
     *
     * @param source the table that the graph was read from, until a node or an edge changes
     * @param version the same number exactly when the nodes and edges are the same
     */
    record State(
            SlotGraph graph, Settings settings, @Nullable Dataset source, long version) {}

    private final Journal journal;
    private State state = new State(new SlotGraph(), Settings.NONE, null, 0);
    private State saved = state;
    private long lastVersion;

    private Tree(int undoDepth) {
        journal = new Journal(undoDepth);
    }

    /** Returns an empty tree that remembers its edits. */
    public static Tree withUndo() {
        return new Tree(UNDO_DEPTH);
    }

    /** Returns an empty tree that spends no memory on undo. */
    public static Tree withoutUndo() {
        return new Tree(0);
    }

    public SlotGraph graph() {
        return state.graph();
    }

    public Settings settings() {
        return state.settings();
    }

    /** Runs any number of edits as one, which {@code words} names. If the body throws, nothing has changed. */
    public <T> T edit(String words, Supplier<T> body) {
        return journal.edit(words, body);
    }

    /** As {@link #edit}, for a body that has no result. */
    public void change(String words, Runnable body) {
        journal.edit(words, () -> {
            body.run();
            return this;
        });
    }

    /** Takes back the last edit, and returns its words. */
    public Optional<String> undo() {
        return journal.undo();
    }

    /** Makes again the edit that was last taken back, and returns its words. */
    public Optional<String> redo() {
        return journal.redo();
    }

    /** Takes back the edit of an interrupted thread that will not stop. */
    public void abandonEdit() {
        journal.abandon();
    }

    /** Makes this tree a copy of another, as an edit. */
    public void copy(Tree other) {
        replace(other.graph().copy(), other.settings(), other.state.source());
    }

    /** Returns whether there are nodes, and edits since the tree was last loaded, opened or saved. */
    public boolean hasUnsavedWork() {
        return graph().nodeCount() > 0 && !state.equals(saved);
    }

    State state() {
        return state;
    }

    void markSaved() {
        saved = state;
    }

    void replace(SlotGraph graph, Settings settings, @Nullable Dataset source) {
        enter(new State(graph, settings, source, ++lastVersion));
    }

    void put(Settings settings) {
        if (!settings.equals(settings())) {
            enter(new State(graph(), settings, state.source(), state.version()));
        }
    }

    void putNode(int slot, @Nullable Node node) {
        SlotGraph graph = graph();
        changeSlot(node, value -> graph.putNode(slot, value));
    }

    void putEdge(int slot, @Nullable Edge edge) {
        SlotGraph graph = graph();
        changeSlot(edge, value -> graph.putEdge(slot, value));
    }

    private <T> void changeSlot(@Nullable T value, Slot<T> slot) {
        journal.apply(new Swap<>(value, slot));
        replace(graph(), settings(), null);
    }

    private void enter(State next) {
        change(
                "an edit",
                () -> journal.apply(new Swap<State>(next, value -> {
                    State old = state;
                    state = Objects.requireNonNull(value);
                    return old;
                })));
    }

    /** A place that takes a value, and gives back the one that it held. */
    private interface Slot<T> {
        @Nullable
        T exchange(@Nullable T value);
    }

    private static final class Swap<T> implements Runnable {
        private final Slot<T> slot;
        private @Nullable T held;

        Swap(@Nullable T held, Slot<T> slot) {
            this.held = held;
            this.slot = slot;
        }

        @Override
        public void run() {
            held = slot.exchange(held);
        }
    }
}
