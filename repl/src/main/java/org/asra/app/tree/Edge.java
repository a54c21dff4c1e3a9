package org.asra.app.tree;

/**
 * What an edge of a {@link Tree} has of its own. A price that is NaN comes from the edge's order, else from the tree's.
 *
 * @param length its branch length, where a Newick tree gave one to scale prices by, else NaN
 * @param tied whether it joins nodes with equal x, which share one fit whatever the prices
 */
public record Edge(double lambda, double mu, String order, double length, boolean tied) {
    static final Edge PLAIN = new Edge(Double.NaN, Double.NaN, "", Double.NaN, false);

    Edge withTie(boolean isTied) {
        return new Edge(lambda, mu, order, length, isTied);
    }
}
