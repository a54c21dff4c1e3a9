package org.asra.engine.internal.message;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.asra.engine.internal.solver.Tree;
import org.asra.engine.internal.solver.Work;

/** The upward and downward sweeps of message passing, on any tree. */
final class Sweeps implements Kernel {
    /** A tree of at least this many nodes has its subtrees swept as separate tasks. */
    private static final int SHARED = 1 << 16;
    /** Each such task is between these shares of the tree. */
    private static final int LARGEST_SHARE = 16;

    private static final int SMALLEST_SHARE = 512;

    private final Tree tree;
    private final PostOrder order;
    private final Derivative[] derivatives;
    private final double hard;
    private final Work work;
    // By step: where the node's message meets −μ, and where it meets λ.
    private final double[] a;
    private final double[] b;

    Sweeps(Tree tree, PostOrder order, Derivative[] derivatives, double hard, Work work) {
        this.tree = tree;
        this.order = order;
        this.derivatives = derivatives;
        this.hard = hard;
        this.work = work;
        a = new double[tree.size()];
        b = new double[tree.size()];
    }

    @Override
    public void solve(Piece piece, double[] fit) {
        List<Piece> subtrees = piece.end() - piece.start() == tree.size() ? subtrees() : List.of();
        Message[] sent = new Message[subtrees.size()];
        work.inParallel(sent.length, task -> {
            Inbox inbox = new Inbox();
            up(inbox, subtrees.get(task).start(), subtrees.get(task).end());
            sent[task] = inbox.top();
        });

        Inbox inbox = new Inbox();
        if (piece.start() > 0) {
            inbox.open().add(piece.inflow());
            inbox.send(tree.parent(order.rankAt(piece.start() - 1)));
        }
        int step = piece.start();
        for (int task = 0; task < sent.length; step = subtrees.get(task++).end()) {
            up(inbox, step, subtrees.get(task).start());
            inbox.open().copy(sent[task]);
            inbox.send(sent[task].receiver);
        }
        int top = piece.end() - 1;
        up(inbox, step, top);
        Message last = gather(inbox, order.rankAt(top));
        last.add(-piece.outflow());
        fit[order.rankAt(top)] = Math.max(tree.y().min(), Math.min(tree.y().max(), last.clipBelow(0)));

        for (int task = sent.length - 1; task >= 0; top = subtrees.get(task--).start()) {
            down(subtrees.get(task).end(), top, fit);
        }
        down(piece.start(), top, fit);
        work.inParallel(
                sent.length,
                task -> down(subtrees.get(task).start(), subtrees.get(task).end(), fit));
    }

    private void up(Inbox inbox, int start, int end) {
        for (int step = start; step < end; step++) {
            if (step % Work.STRIDE == 0) {
                work.report((double) step / a.length);
            }
            int rank = order.rankAt(step);
            Message message = gather(inbox, rank);
            double lambda = tree.lambda(rank);
            double mu = tree.mu(rank);
            a[step] = mu > hard ? Double.NEGATIVE_INFINITY : message.clipBelow(-mu);
            b[step] = lambda > hard ? Double.POSITIVE_INFINITY : message.clipAbove(lambda);
            inbox.send(tree.parent(rank));
        }
    }

    /** Returns the sum of a node's own force and its children's messages. */
    private Message gather(Inbox inbox, int rank) {
        Message message = inbox.holdsFor(rank) ? inbox.top() : inbox.open();
        double weight = tree.weights().get(rank);
        if (weight > 0) {
            message.add(derivatives[tree.lossIndex(rank)], weight, tree.y().get(rank));
        }
        return message;
    }

    private void down(int start, int end, double[] fit) {
        double least = tree.y().min();
        double most = tree.y().max();
        for (int step = end - 1; step >= start; step--) {
            int rank = order.rankAt(step);
            fit[rank] = Math.max(Math.min(fit[tree.parent(rank)], Math.max(b[step], least)), Math.min(a[step], most));
        }
    }

    /** Returns, in order, the largest subtrees that are of a good size for a task. */
    private List<Piece> subtrees() {
        List<Piece> subtrees = new ArrayList<>();
        int size = tree.size();
        for (int top = size < SHARED || tree.isChain() ? -1 : size - 2; top >= 0; ) {
            int start = order.subtreeStart(top);
            if (top - start >= size / SMALLEST_SHARE && top - start <= size / LARGEST_SHARE) {
                subtrees.add(new Piece(start, top + 1, 0, 0));
            }
            top = top - start <= size / LARGEST_SHARE ? start - 1 : top - 1;
        }
        Collections.reverse(subtrees);
        return subtrees;
    }
}
