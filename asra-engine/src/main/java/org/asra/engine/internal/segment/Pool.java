package org.asra.engine.internal.segment;

/** Some rows under a loss that fits the mean: their weight, their mean, and their cost there. */
final class Pool {
    double weight;
    double mean;
    double cost;

    /** Takes in more rows. Costs are only ever added to, as in Welford's variance, so nothing cancels. */
    void add(double otherWeight, double otherMean, double otherCost, PooledCandidates loss) {
        double total = weight + otherWeight;
        double share = otherWeight / total;
        double gap = otherMean - mean;
        double pooled = mean + gap * share;
        if (loss.curvature > 0) {
            cost += otherCost + loss.curvature / 2 * weight * share * gap * gap;
        } else if (weight > 0) {
            cost += otherCost
                    + weight * loss.divergence(pooled, mean)
                    + otherWeight * loss.divergence(pooled, otherMean);
        } else {
            cost = otherCost;
        }
        weight = total;
        mean = pooled;
    }

    Pool copy() {
        Pool copy = new Pool();
        copy.weight = weight;
        copy.mean = mean;
        copy.cost = cost;
        return copy;
    }
}
