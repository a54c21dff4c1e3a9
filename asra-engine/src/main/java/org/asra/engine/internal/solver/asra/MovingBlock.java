package org.asra.engine.internal.solver.asra;

import java.util.Arrays;

/**
 * The block B that holds the new leaf's parent, hung from that node, as it moves one way. Every method costs O(B and
 * its border).
 *
 * <p>All is mirrored by the direction, so that update⁻ and update⁺ read alike: the block's position u is its value
 * times the direction, and only rises. Each subtree's <em>load</em>, the force with which it resists, rises with u. An
 * edge gives way when the load behind it reaches its price. The load on the top node is the paper's t, up to its sign.
 */
final class MovingBlock {
    /** Sums of forces within this many ulps of their size count as equal. */
    private static final double NOISE = 2 * Math.ulp(1.0);

    private final GrownNodes nodes;
    private final IntList members = new IntList();
    /** By member: its parent within the block, and the edge to that parent. */
    private final IntList above = new IntList();

    private final IntList edges = new IntList();
    /** The border edges whose far ends lie at the barrier. */
    private final IntList nearest = new IntList();

    private double[] price = new double[0];
    /** By member: the load from its border edges, the paper's −β. */
    private double[] border = new double[0];

    private double[] load = new double[0];
    /** By member: scratch for the slope of the load, or for the size of its terms. */
    private double[] extra = new double[0];

    private int direction;
    private double barrier;
    private boolean quadratic;

    MovingBlock(GrownNodes nodes) {
        this.nodes = nodes;
    }

    /** Collects the block that holds a node, and its border. */
    void gather(int top, int newDirection) {
        direction = newDirection;
        barrier = Double.POSITIVE_INFINITY;
        quadratic = true;
        members.clear();
        above.clear();
        edges.clear();
        nearest.clear();
        admit(top, GrownNodes.NONE, GrownNodes.NONE, Double.POSITIVE_INFINITY);
        for (int member = 0; member < members.size(); member++) {
            int node = members.get(member);
            if (nodes.parent[node] != GrownNodes.NONE) {
                visit(member, node, nodes.parent[node], -nodes.side[node], nodes.mu[node], nodes.lambda[node]);
            }
            for (int child = nodes.firstChild[node]; child != GrownNodes.NONE; child = nodes.nextSibling[child]) {
                visit(member, child, child, nodes.side[child], nodes.lambda[child], nodes.mu[child]);
            }
        }
    }

    /** Looks along an edge from a member to a neighbour, which lies on a side of it; the prices are as seen that way. */
    private void visit(int member, int edge, int neighbour, int side, double fall, double rise) {
        if (side == 0) {
            if (edge != edges.get(member)) {
                admit(neighbour, member, edge, direction > 0 ? fall : rise);
            }
            return;
        }
        border[member] += direction * (side > 0 ? -rise : fall);
        double position = direction * nodes.fit[neighbour];
        if (side == direction && position <= barrier) {
            if (position < barrier) {
                nearest.clear();
            }
            barrier = position;
            nearest.add(edge);
        }
    }

    private void admit(int node, int parentMember, int edge, double edgePrice) {
        int member = members.size();
        if (member == price.length) {
            price = Arrays.copyOf(price, 2 * member + 8);
            border = Arrays.copyOf(border, price.length);
            load = new double[price.length];
            extra = new double[price.length];
        }
        members.add(node);
        above.add(parentMember);
        edges.add(edge);
        price[member] = edgePrice;
        border[member] = 0;
        quadratic &= nodes.slope(node) > 0;
    }

    /** Returns the position of the nearest neighbour ahead, or +∞. */
    double barrier() {
        return barrier;
    }

    /** Returns the border edges that lead to the barrier. */
    IntList edgesAtBarrier() {
        return nearest;
    }

    /** Returns whether every load is a straight line in u. */
    boolean isQuadratic() {
        return quadratic;
    }

    /** Returns the most by which any inner edge's load exceeds its price at u, and notes the top's {@link #load}. */
    double overload(double u) {
        ownLoads(u);
        double worst = Double.NEGATIVE_INFINITY;
        for (int member = members.size() - 1; member > 0; member--) {
            if (load[member] - price[member] > worst) {
                worst = load[member] - price[member];
            }
            load[above.get(member)] += load[member];
        }
        return worst;
    }

    /** For a quadratic block: returns how far on from u the first inner edge gives way, and notes the top's slope. */
    double distanceToOverload(double u) {
        ownLoads(u);
        for (int member = 0; member < members.size(); member++) {
            extra[member] = nodes.slope(members.get(member));
        }
        double distance = Double.POSITIVE_INFINITY;
        for (int member = members.size() - 1; member > 0; member--) {
            if (price[member] - load[member] < distance * extra[member]) {
                distance = (price[member] - load[member]) / extra[member];
            }
            load[above.get(member)] += load[member];
            extra[above.get(member)] += extra[member];
        }
        return distance;
    }

    /**
     * Lists the members whose edges have given way by u, up to rounding. Each passes on its price and no more, so the
     * top's {@link #load} is then the true one at u, even a little beyond such an event.
     */
    void findOverloaded(double u, IntList overloaded) {
        ownLoads(u);
        for (int member = 0; member < members.size(); member++) {
            extra[member] = Math.abs(load[member] - border[member]) + Math.abs(border[member]);
        }
        overloaded.clear();
        for (int member = members.size() - 1; member > 0; member--) {
            boolean givesWay = Double.isFinite(price[member]) && load[member] + NOISE * extra[member] >= price[member];
            if (givesWay) {
                overloaded.add(member);
            }
            load[above.get(member)] += givesWay ? price[member] : load[member];
            extra[above.get(member)] += givesWay ? price[member] : extra[member];
        }
    }

    /** Returns the load on the top node, as the last pass found it. */
    double load() {
        return load[0];
    }

    /** Returns the slope of that load, after {@link #distanceToOverload}. */
    double loadSlope() {
        return extra[0];
    }

    /** Returns the rounding in that load, after {@link #findOverloaded}. */
    double loadNoise() {
        return NOISE * extra[0];
    }

    /** Gives every member the value at position u. */
    void moveTo(double u) {
        for (int member = 0; member < members.size(); member++) {
            nodes.move(members.get(member), direction * u);
        }
    }

    /** Leaves a member and its subtree behind, and returns the edge that gave way. */
    int release(int member) {
        int edge = edges.get(member);
        nodes.setSide(edge, edge == members.get(member) ? -direction : direction);
        return edge;
    }

    private void ownLoads(double u) {
        for (int member = 0; member < members.size(); member++) {
            load[member] = direction * nodes.force(members.get(member), direction * u) + border[member];
        }
    }
}
