package org.asra.engine.internal.solver.flow;

import org.asra.engine.internal.numerics.Sum;

/**
 * Carries the supplies of nodes to their demands, which are negative supplies, and goes on from the flow that is there.
 *
 * <p>Every method takes a set of nodes that no open arc leaves, and threads may work on different sets at once. Flows
 * leave dust, of the size of the rounding of the largest that passed. So excesses are worked out afresh from the flows
 * before each drain, and the drain is repeated where dust has swamped what is left.
 */
public final class MaximumFlow {

    /** An excess that is wrong by this share of all that meets at its node has lost more digits than usual data costs. */
    private static final double SWAMPED = 0x1p-36;

    /** A round gains the 16 digits of a double, and supplies span at most some 600. */
    private static final int MOST_ROUNDS = 40;

    private final Arcs arcs;
    private final double[] supply;
    private final double[] excess;
    private final Pseudoflow pseudoflow;
    private final boolean careful;
    private final Runnable check;

    /**
     * Takes the supplies by node, which the caller may change between drains, and a check that may cancel one.
     *
     * @param careful whether small sets of nodes start afresh each time, with an {@link ExactFlow}
     */
    public MaximumFlow(Arcs arcs, double[] supply, boolean careful, Runnable check) {
        this.careful = careful;
        this.arcs = arcs;
        this.supply = supply;
        this.check = check;
        excess = new double[supply.length];
        pseudoflow = new Pseudoflow(arcs, excess);
    }

    /** Sends away as much supply as can go. No demand is given more than it asks, unless it passes that on or is cut off. */
    public void send(int[] nodes) {
        dropCirculations(nodes);
        drain(nodes);
    }

    /** Returns whether any node was swamped. */
    private boolean drain(int[] nodes) {
        if (ExactFlow.serves(careful, nodes.length)) {
            ExactFlow.send(arcs, nodes, supply, excess, check);
            return false;
        }
        for (int node : nodes) {
            excess[node] = trueExcess(node);
        }
        int round = 0;
        do {
            pseudoflow.drain(nodes, check);
        } while (++round < MOST_ROUNDS && mendSwamped(nodes));
        return round > 1;
    }

    /**
     * The mirror of {@link #send}: meets as much demand as it can.
     *
     * @return whether dust may have undone what was sent before, which exact arithmetic would not
     */
    public boolean draw(int[] nodes) {
        mirror(nodes);
        boolean swamped = drain(nodes);
        mirror(nodes);
        return swamped;
    }

    /** Finds one flow that sends away the least supplies and meets the demands of the greatest. Each task sets those. */
    public void balance(int[] nodes, Runnable setLeast, Runnable setGreatest) {
        int round = 0;
        do {
            setLeast.run();
            send(nodes);
            setGreatest.run();
        } while (draw(nodes) && ++round < MOST_ROUNDS);
    }

    /** Marks the nodes that supply left over can reach, which is the least source side of a minimum cut. */
    public void markReached(int[] nodes, boolean[] reached) {
        double full = ExactFlow.serves(careful, nodes.length) ? 1 : Arcs.FULL;
        int[] queue = new int[nodes.length];
        int queued = 0;
        for (int node : nodes) {
            reached[node] = excess[node] > 0;
            if (reached[node]) {
                queue[queued++] = node;
            }
        }
        for (int index = 0; index < queued; index++) {
            int node = queue[index];
            for (int arc = arcs.first[node]; arc < arcs.end[node]; arc++) {
                int other = arcs.head[arc];
                if (!reached[other] && arcs.flow[arc] < full * arcs.capacity[arc]) {
                    reached[other] = true;
                    queue[queued++] = other;
                }
            }
        }
    }

    /** No path needs more than all the supply. A larger flow goes round a cycle, and would drown the supplies in its dust. */
    private void dropCirculations(int[] nodes) {
        double mass = 0;
        double largest = 0;
        for (int node : nodes) {
            mass += Double.isFinite(supply[node]) ? Math.abs(supply[node]) : 0;
            for (int arc = arcs.first[node]; arc < arcs.end[node]; arc++) {
                largest = arcs.flow[arc] > largest ? arcs.flow[arc] : largest;
            }
        }
        for (int index = 0; largest > 2 * mass && index < nodes.length; index++) {
            for (int arc = arcs.first[nodes[index]]; arc < arcs.end[nodes[index]]; arc++) {
                arcs.flow[arc] = 0;
            }
        }
    }

    private boolean mendSwamped(int[] nodes) {
        boolean swamped = false;
        for (int node : nodes) {
            double net = supply[node];
            double mass = Math.abs(net);
            for (int arc = arcs.first[node]; arc < arcs.end[node]; arc++) {
                net -= arcs.flow[arc];
                mass += Math.abs(arcs.flow[arc]);
            }
            if (Math.abs(net - excess[node]) > SWAMPED * mass) {
                excess[node] = trueExcess(node);
                swamped = true;
            }
        }
        return swamped;
    }

    private double trueExcess(int node) {
        Sum net = new Sum();
        net.add(supply[node]);
        for (int arc = arcs.first[node]; arc < arcs.end[node]; arc++) {
            net.add(-arcs.flow[arc]);
        }
        return net.value();
    }

    private void mirror(int[] nodes) {
        for (int node : nodes) {
            arcs.mirror(node);
            supply[node] = -supply[node];
            excess[node] = -excess[node];
        }
    }
}
