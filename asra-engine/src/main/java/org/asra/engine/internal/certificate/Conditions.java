package org.asra.engine.internal.certificate;

import java.util.BitSet;
import java.util.Optional;
import org.asra.Forest;
import org.asra.Interval;
import org.asra.Prices;
import org.jspecify.annotations.Nullable;

/**
 * The KKT system of the paper's Lemma 2 at one fit, checked in O(n).
 *
 * <p>On a forest, the system says that the forces w f′ in each subtree sum to what the edge above it carries: exactly λ
 * if the fit falls along the edge, exactly −μ if it rises, and anything between if it is level. The forces in a whole
 * tree sum to zero. Each node's force is known only as a range, so one pass upwards adds ranges, and narrows each sum
 * to what its edge allows. The fit is optimal if no range ends up empty. Hard orders and bounds must hold exactly.
 */
final class Conditions {
    final Forest forest;
    final Forces forces;
    private final Ranked nodes;
    private final Prices prices;
    private final BitSet unbalanced = new BitSet();
    private final boolean feasible;
    private @Nullable String failure;
    private double largestPricePaid;

    /**
     * Checks the fit. Afterwards, the forces' arrays hold the range that each rank's edge can carry.
     *
     * @param measured the ranks whose losses have their rounding noise measured
     */
    Conditions(Ranked nodes, Prices prices, BitSet measured) {
        this.nodes = nodes;
        this.forest = nodes.forest;
        this.prices = prices;
        for (int rank = 0; rank < nodes.size(); rank++) {
            checkFeasible(rank);
        }
        feasible = failure == null;
        forces = new Forces(nodes, new Subgradients(nodes, measured), largestPricePaid);
        for (int rank = nodes.size() - 1; rank >= 0; rank--) {
            passUp(rank, forces.least, forces.most);
        }
    }

    /** Returns the first condition that fails. */
    Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    /** Returns whether the fit is finite, and keeps every bound and hard order. */
    boolean isFeasible() {
        return feasible;
    }

    /** Returns the ranks of the blocks, of a feasible fit, whose forces do not balance. */
    BitSet unbalancedBlocks() {
        BitSet blocks = new BitSet();
        if (!feasible || unbalanced.isEmpty()) {
            return blocks;
        }
        blocks.or(unbalanced);
        for (int rank = nodes.size() - 1; rank > 0; rank--) {
            if (blocks.get(rank) && isLevelWithParent(rank)) {
                blocks.set(forest.parentRank(rank));
            }
        }
        for (int rank = 1; rank < nodes.size(); rank++) {
            if (isLevelWithParent(rank) && blocks.get(forest.parentRank(rank))) {
                blocks.set(rank);
            }
        }
        return blocks;
    }

    private boolean isLevelWithParent(int rank) {
        return forest.parentRank(rank) >= 0 && nodes.fit(rank) == nodes.fit(forest.parentRank(rank));
    }

    private void passUp(int rank, double[] least, double[] most) {
        double floor = forces.below(forces.scaled(leastCarried(rank)));
        double ceiling = forces.above(forces.scaled(mostCarried(rank)));
        double low = Math.max(least[rank], floor);
        double high = Math.min(most[rank], ceiling);
        if (!(low <= high) || low == Double.POSITIVE_INFINITY || high == Double.NEGATIVE_INFINITY) {
            failUnbalanced(rank, most[rank] < floor);
            low = Math.max(floor, Math.min(ceiling, least[rank]));
            high = low;
        }
        least[rank] = low;
        most[rank] = high;
        int parent = forest.parentRank(rank);
        if (parent >= 0) {
            least[parent] += low;
            most[parent] += high;
        }
    }

    /** Returns the least force that the edge above a rank may carry at this fit; a root has nothing to carry it. */
    double leastCarried(int rank) {
        int parent = forest.parentRank(rank);
        return parent < 0 ? 0 : nodes.fit(rank) < nodes.fit(parent) ? price(rank, true) : -price(rank, false);
    }

    /** Returns the greatest force that the edge above a rank may carry at this fit. */
    double mostCarried(int rank) {
        int parent = forest.parentRank(rank);
        return parent < 0 ? 0 : nodes.fit(rank) > nodes.fit(parent) ? -price(rank, false) : price(rank, true);
    }

    /** Returns whether the edge above a rank points at it, and not at its parent. */
    boolean pointsDown(int rank) {
        return forest.edgesFollowRanks() || forest.to(forest.edgeAt(rank)) == forest.nodeAt(rank);
    }

    /** Returns the price of a fall, or of a rise, from a rank's parent to it. */
    private double price(int rank, boolean fall) {
        return (fall == pointsDown(rank) ? prices.lambda() : prices.mu()).get(forest.edgeAt(rank));
    }

    private void checkFeasible(int rank) {
        double x = nodes.fit(rank);
        if (!Double.isFinite(x) || (nodes.bounded && (x < nodes.lower(rank) || x > nodes.upper(rank)))) {
            fail("the fit " + x + " of node " + nodes.id(rank) + " is not a finite number within its bounds");
        } else if (nodes.bounded && !isInDomain(rank, x)) {
            fail("the fit " + x + " of node " + nodes.id(rank) + " lies outside the domain of its loss");
        }
        int parent = forest.parentRank(rank);
        if (parent >= 0 && x != nodes.fit(parent)) {
            double paid = price(rank, x < nodes.fit(parent));
            if (Double.isInfinite(paid)) {
                fail("the fit breaks the hard order between nodes " + nodes.id(parent) + " and " + nodes.id(rank));
            } else if (paid > largestPricePaid) {
                largestPricePaid = paid;
            }
        }
    }

    private boolean isInDomain(int rank, double x) {
        Interval domain = nodes.domain(rank);
        return (x > domain.lower() && x < domain.upper())
                || (domain.contains(x) && Double.isFinite(nodes.loss(rank).value(x, nodes.y(rank))));
    }

    private void failUnbalanced(int rank, boolean higher) {
        unbalanced.set(rank);
        if (failure == null) {
            boolean finite =
                    forces.least[rank] < Double.POSITIVE_INFINITY && forces.most[rank] > Double.NEGATIVE_INFINITY;
            fail("node " + nodes.id(rank) + ", fitted at " + nodes.fit(rank) + ", "
                    + (finite
                            ? "would do better " + (higher ? "higher" : "lower")
                                    + ", with the part of its block below it"
                            : "has a derivative that is not a finite number in its block"));
        }
    }

    private void fail(String reason) {
        if (failure == null) {
            failure = reason;
        }
    }
}
