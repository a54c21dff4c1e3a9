package org.asra.engine.internal.message;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.asra.engine.internal.solver.Tree;
import org.asra.engine.internal.solver.Work;

/**
 * The upward and downward sweeps of message passing, on any tree. A large tree that is solved in one piece is shared
 * out as <em>branches</em>, subtrees that are swept as tasks of their own, and the <em>trunk</em> that joins them.
 *
 * @param <I> the kind of upward sweep
 */
final class Sweeps<I extends Inbox<I>> implements Kernel {
    /** A tree of at least this many nodes has branches. */
    private static final int SHARED = 1 << 16;
    /** Each branch is between these shares of the tree. */
    private static final int LARGEST_SHARE = 32;

    private static final int SMALLEST_SHARE = 4096;

    private final Tree tree;
    private final PostOrder order;
    private final DoubleFunction<I> inboxes;
    private final DoubleFunction<Descent> descents;
    private final Work work;

    /** Takes what makes an inbox from an inflow, and a descent from the value above it. */
    Sweeps(Tree tree, PostOrder order, DoubleFunction<I> inboxes, DoubleFunction<Descent> descents, Work work) {
        this.tree = tree;
        this.order = order;
        this.inboxes = inboxes;
        this.descents = descents;
        this.work = work;
    }

    @Override
    public void solve(Piece piece, double[] fit) {
        int top = piece.end() - 1;
        List<Branch> branches = piece.end() - piece.start() == tree.size() ? branches() : List.of();
        int count = branches.size();
        // The trunk's runs lie before each branch, and after the last.
        List<Run> trunk = new ArrayList<>();
        for (int run = 0; run <= count; run++) {
            trunk.add(new Run(
                    run == 0 ? piece.start() : branches.get(run - 1).end,
                    run == count ? top : branches.get(run).start));
        }

        work.inParallel(count, index -> branches.get(index).up(branches.get(index).inbox));
        I inbox = inboxes.apply(piece.inflow());
        for (int run = 0; run < count; run++) {
            trunk.get(run).up(inbox);
            inbox.adopt(branches.get(run).inbox, branches.get(run).isLater());
        }
        trunk.get(count).up(inbox);
        double value = inbox.finish(order.visit(top), piece.outflow());

        Descent descent =
                descents.apply(Math.max(tree.y().min(), Math.min(tree.y().max(), value)));
        descent.addNode(0, order.rankAt(top));
        descent.addForce(0, -piece.outflow());
        trunk.get(count).down(descent);
        for (int run = count - 1; run >= 0; run--) {
            branches.get(run).hangFrom(descent);
            trunk.get(run).down(descent);
        }
        if (piece.start() > 0) {
            descent.addForce(descent.current(), piece.inflow());
        }
        work.inParallel(count, index -> branches.get(index).down(branches.get(index).descent));
        branches.forEach(branch -> descent.addRest(branch.parentBlock, branch.descent));

        double[] values = descent.values(descent.balanced(0));
        fit[order.rankAt(top)] = values[0];
        trunk.forEach(run -> run.write(values, fit));
        work.inParallel(count, index -> {
            Branch branch = branches.get(index);
            branch.write(branch.descent.values(values[branch.parentBlock]), fit);
        });
    }

    /** Returns, in order, the largest subtrees that are of a good size for a task. */
    private List<Branch> branches() {
        List<Branch> branches = new ArrayList<>();
        int size = tree.size();
        for (int top = size < SHARED || tree.isChain() ? -1 : size - 2; top >= 0; ) {
            int start = order.subtreeStart(top);
            if (top - start >= size / SMALLEST_SHARE && top - start <= size / LARGEST_SHARE) {
                branches.add(0, new Branch(start, top + 1));
            }
            top = top - start <= size / LARGEST_SHARE ? start - 1 : top - 1;
        }
        return branches;
    }

    /** A run of steps, with what the sweeps note of each. */
    @SuppressWarnings("NullAway.Init") // the thread that sweeps a run makes its limits, so they are in its cache
    private class Run {
        final int start;
        final int end;
        private Limits limits;

        Run(int start, int end) {
            this.start = start;
            this.end = end;
        }

        void up(I inbox) {
            limits = new Limits(start, end);
            for (int step = start; step < end; step += Work.STRIDE) {
                work.report((double) step / tree.size());
                inbox.sweep(step, Math.min(end, step + Work.STRIDE), limits);
            }
        }

        void down(Descent descent) {
            descent.sweep(start, end, limits);
        }

        void write(double[] values, double[] fit) {
            for (int step = start; step < end; step++) {
                fit[order.rankAt(step)] = values[limits.block(step)];
            }
        }
    }

    @SuppressWarnings("NullAway.Init") // a branch is hung before it is descended
    private final class Branch extends Run {
        final I inbox = inboxes.apply(0);
        Descent descent;
        int parentBlock;

        Branch(int start, int end) {
            super(start, end);
        }

        boolean isLater() {
            return PostOrder.isLater(order.visit(end - 1));
        }

        void hangFrom(Descent trunk) {
            parentBlock = trunk.current();
            descent = descents.apply(trunk.value(parentBlock));
            trunk.skip(isLater());
        }
    }
}
