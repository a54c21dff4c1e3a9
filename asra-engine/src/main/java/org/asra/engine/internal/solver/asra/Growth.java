package org.asra.engine.internal.solver.asra;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.asra.InvalidInputException;
import org.asra.Loss;
import org.asra.Stage;
import org.asra.engine.internal.numerics.RootSearch;

/**
 * The paper's generate and update subroutines: they take the optimal pair of a tree to that of the tree with one more
 * leaf. Not safe to share between threads.
 *
 * <p>The new edge's dual t starts at 0 and moves one way. The block B that holds the leaf's parent moves with it, and
 * nothing else does. Each update runs to the next event: an edge inside B gives way, B meets a neighbour, B meets the
 * leaf, or t reaches the new edge's price. The last two end the search.
 *
 * <p>Unlike the paper, an update steps in B's value, and t follows as the sum of B's forces. That needs no conjugate of
 * a sum of losses. Events within rounding of each other are one step, in which finishing wins.
 */
public final class Growth {
    /** Events this many ulps apart are simultaneous. */
    private static final int SIMULTANEOUS_ULPS = 4;
    /** A closed form is taken again from its own result if it was a step this much longer than that result. */
    private static final int CANCELLED = 4;

    private final GrownNodes nodes = new GrownNodes();
    private final MovingBlock block = new MovingBlock(nodes);
    private final RootSearch search = new RootSearch();
    private final IntList overloaded = new IntList();
    private final List<Stage.Step> steps = new ArrayList<>();

    // The leaf being added. Positions and loads are mirrored by the direction, as in Block.
    private int leaf;
    private int direction;
    private double price;
    private double leafAlone;
    private double load;

    /** Returns why ASRA cannot serve a loss, if it cannot. */
    public static Optional<String> refusal(Loss loss) {
        if (loss.isDifferentiable() && loss.isStrictlyConvex()) {
            return Optional.empty();
        }
        return Optional.of("the loss " + loss.name() + " is not "
                + (loss.isDifferentiable() ? "strictly convex" : "differentiable"));
    }

    /** Returns the number of nodes so far. */
    public int size() {
        return nodes.count;
    }

    /** Returns a node's fit. */
    public double fit(int node) {
        return nodes.fit[Objects.checkIndex(node, nodes.count)];
    }

    /** Appends a node whose fit is known to be optimal for the tree that all such nodes make. */
    void restore(int parent, double lambda, double mu, Loss loss, double weight, double y, double fit) {
        int side = parent < 0 ? 0 : (int) Math.signum(fit - nodes.fit[parent]);
        nodes.link(nodes.append(parent, lambda, mu, loss, weight, y), fit, side);
    }

    /**
     * Adds a leaf under a parent, or the first node under −1, and returns the steps taken. In them, an edge is known by
     * its child and points at it. The list is reused.
     *
     * @param refusal makes the exception for a leaf whose loss has no least value inside its domain
     */
    List<Stage.Step> generate(
            int parent,
            double lambda,
            double mu,
            Loss loss,
            double weight,
            double y,
            Supplier<RuntimeException> refusal) {
        steps.clear();
        leaf = nodes.append(parent, lambda, mu, loss, weight, y);
        double lowest = loss.domain().lower();
        double highest = Math.min(loss.domain().upper(), Double.MAX_VALUE);
        double alone = nodes.inverse(leaf, 0, lowest, highest, search);
        if ((alone <= Math.nextUp(lowest) || alone >= highest) && nodes.force(leaf, alone) != 0) {
            throw refusal.get();
        }
        double pull = parent < 0 ? 0 : -nodes.force(leaf, nodes.fit[parent]);
        if (pull == 0) {
            nodes.link(leaf, parent < 0 ? alone : nodes.fit[parent], 0);
            return steps;
        }
        direction = pull > 0 ? 1 : -1;
        price = pull > 0 ? mu : lambda;
        leafAlone = Math.max(direction * alone, direction * nodes.fit[parent]);
        load = 0;
        if (price == 0) {
            nodes.link(leaf, direction * leafAlone, direction);
        }
        while (nodes.count == leaf) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the solve was cancelled");
            }
            update(parent);
        }
        return steps;
    }

    /** Takes back the last call of {@link #generate}, whether it returned or threw. */
    void undo() {
        nodes.undo();
    }

    /** Returns the part of the tree that the last leaf affected. */
    Region lastRegion() {
        return Region.around(nodes, leaf);
    }

    /** The paper's update⁺ for direction 1, and its update⁻ for direction −1. */
    private void update(int parent) {
        block.gather(parent, direction);
        double start = direction * nodes.fit[parent];
        double limit = Math.max(start, Math.min(block.barrier(), leafAlone));
        double event = block.isQuadratic() && nodes.slope(leaf) > 0
                ? solveForEvent(start, limit)
                : searchForEvent(start, limit);
        while (!takeStep(start, event)) {
            event = searchForEvent(justBeyond(event), limit); // rounding had put the event a little early
        }
    }

    /** Returns the position of the first event, up to the limit, in closed form. */
    private double solveForEvent(double start, double limit) {
        double u = start;
        for (int round = 0; round < Long.SIZE; round++) {
            double distance = block.distanceToOverload(u);
            double toPrice = (price - block.load()) / block.loadSlope();
            double toLeaf = (leafPull(u) - block.load()) / (block.loadSlope() + nodes.slope(leaf));
            distance = Math.min(distance, Math.min(toPrice, toLeaf));
            if (!Double.isFinite(distance)) {
                return searchForEvent(start, limit);
            }
            u += distance;
            if (Math.abs(distance) <= CANCELLED * Math.abs(u) || u + distance == u) {
                break;
            }
        }
        return Math.max(start, Math.min(limit, u));
    }

    /** Returns the position of the first event, up to the limit, by a bracketed search. */
    private double searchForEvent(double start, double limit) {
        double atStart = excess(start);
        if (start >= limit || atStart >= 0) {
            return Math.min(start, limit);
        }
        double atLimit = excess(limit);
        if (atLimit <= 0) {
            return limit;
        }
        search.start(start, limit, Double.NaN);
        search.narrow(limit, atLimit, false);
        search.narrow(start, atStart, true);
        return search.solve(this::excess, Double.NaN);
    }

    /** Rises with u, and is negative until the first event other than meeting a neighbour. */
    private double excess(double u) {
        double overload = block.overload(u);
        double surplus = block.load() - Math.min(price, leafPull(u));
        if (Double.isNaN(surplus) && overload < 0) {
            throw new InvalidInputException(
                    "the derivative of a loss overflows a double, or is not a number, at x = " + direction * u);
        }
        return surplus > overload ? surplus : overload;
    }

    /** Carries out every event at a position. Returns false, and changes nothing, if there is none. */
    private boolean takeStep(double start, double event) {
        double beyond = justBeyond(event);
        boolean meetsNeighbour = block.barrier() <= beyond;
        double u = meetsNeighbour ? Math.max(start, block.barrier()) : event;
        block.findOverloaded(beyond, overloaded);
        boolean finishes = beyond > leafAlone || block.load() + block.loadNoise() >= Math.min(price, leafPull(beyond));
        if (!finishes && !meetsNeighbour && overloaded.size() == 0) {
            return false;
        }
        List<Stage.Change> changes = new ArrayList<>();
        for (int index = 0; !finishes && index < overloaded.size(); index++) {
            int edge = block.release(overloaded.get(index));
            changes.add(new Stage.Change(edge, -nodes.side[edge]));
        }
        for (int index = 0; meetsNeighbour && index < block.edgesAtBarrier().size(); index++) {
            int edge = block.edgesAtBarrier().get(index);
            nodes.setSide(edge, 0);
            changes.add(new Stage.Change(edge, 0));
        }
        block.moveTo(u);
        if (u > start) {
            block.findOverloaded(u, overloaded);
            load = Math.max(load, Math.min(price, block.load()));
        }
        if (finishes) {
            finish(u, beyond);
        }
        steps.add(new Stage.Step(direction * load + 0.0, changes));
        return true;
    }

    /** The leaf joins the block, unless it would pull harder there than its edge can bear. */
    private void finish(double u, double beyond) {
        if (leafPull(beyond) <= price) {
            nodes.link(leaf, direction * u, 0);
            return;
        }
        load = price;
        double near = direction * u;
        double far = direction * leafAlone;
        nodes.link(
                leaf,
                nodes.inverse(
                        leaf, -direction * price, Math.nextDown(Math.min(near, far)), Math.max(near, far), search),
                direction);
    }

    private double leafPull(double u) {
        return -direction * nodes.force(leaf, direction * u);
    }

    private static double justBeyond(double u) {
        return Math.min(Double.MAX_VALUE, u + SIMULTANEOUS_ULPS * Math.ulp(u));
    }

    /** Returns the dual of the edge into each node; that of node 0 means nothing. O(n). */
    double[] duals() {
        double[] carried = new double[nodes.count];
        for (int node = nodes.count - 1; node > 0; node--) {
            double sum = carried[node] + nodes.force(node, nodes.fit[node]);
            double least = nodes.side[node] < 0 ? nodes.lambda[node] : -nodes.mu[node];
            double most = nodes.side[node] > 0 ? -nodes.mu[node] : nodes.lambda[node];
            double force = Math.max(least, Math.min(most, sum));
            carried[nodes.parent[node]] += force;
            carried[node] = -force;
        }
        return carried;
    }
}
