package org.asra.app.tree;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.asra.Forest;
import org.asra.Interval;
import org.asra.InvalidInputException;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.analysis.fit.Fit;
import org.asra.analysis.fit.Models;
import org.asra.engine.ModelFile;

/** A tree's fit, by the slots of its {@link SlotGraph}. It goes on describing the tree as it was when it was solved. */
public final class Fitted {
    private final SlotGraph graph;
    private final Numbering numbering;
    private final Fit fit;
    private final boolean hasUnusedX;
    private final int[] edgeNumber;

    Fitted(Tree tree, Numbering numbering, Fit fit) {
        this.graph = tree.graph();
        this.numbering = numbering;
        this.fit = fit;
        hasUnusedX = !tree.settings().byX()
                && graph.nodes().anyMatch(slot -> !Double.isNaN(graph.node(slot).x()));
        edgeNumber = new int[graph.edgeSlots()];
        Arrays.fill(edgeNumber, -1);
        for (int group = 0; group < numbering.nodes.length; group++) {
            Solution solution = fit.solutions().get(group);
            Forest forest = solution.problem().forest();
            int[] slots = numbering.nodes[group];
            for (int edge = 0; edge < forest.edgeCount(); edge++) {
                edgeNumber[graph.find(slots[forest.from(edge)], slots[forest.to(edge)])] = edge;
            }
        }
    }

    /** Returns the fit as the operations know it. */
    public Fit whole() {
        return fit;
    }

    /** Returns the slots of the nodes that were fitted. */
    public IntStream nodes() {
        return IntStream.range(0, numbering.group.length).filter(slot -> numbering.group[slot] >= 0);
    }

    /** Returns the slot of a node that was fitted. */
    public int nodeNamed(String id) {
        int slot = graph.nodeSlot(id);
        if (slot < 0 || slot >= numbering.group.length || numbering.group[slot] < 0) {
            throw new InvalidInputException("this fit has no node " + id);
        }
        return slot;
    }

    /** Returns the slot of an edge that was fitted. */
    public int edgeNamed(String from, String to) {
        int slot = graph.edgeSlot(nodeNamed(from), nodeNamed(to));
        if (slot < 0 || slot >= edgeNumber.length || edgeNumber[slot] < 0) {
            throw new InvalidInputException("this fit has no edge " + from + " -> " + to);
        }
        return slot;
    }

    /** Returns the solution of a node's group. */
    public Solution solutionAt(int node) {
        return fit.solutions().get(numbering.group[node]);
    }

    /** Returns a node's number in the problem of its group. */
    public int numberOf(int node) {
        return numbering.number[node];
    }

    public double fit(int node) {
        return solutionAt(node).fit(numberOf(node));
    }

    /** Returns a node's block as the CSV has it: from 1, and on through the groups. */
    public int block(int node) {
        return fit.block(numbering.group[node], numberOf(node));
    }

    /** Returns the range that a node's bounds, and its loss's domain, leave it. */
    public Interval bounds(int node) {
        Problem problem = solutionAt(node).problem();
        int number = numberOf(node);
        Interval domain = problem.isObserved(number) ? problem.loss(number).domain() : Interval.ALL;
        return new Interval(
                Math.max(domain.lower(), problem.lower().get(number)),
                Math.min(domain.upper(), problem.upper().get(number)));
    }

    public double dual(int edge) {
        return solutionAt(graph.from(edge)).dual(edgeNumber[edge]);
    }

    /** Returns the price of a fall that was in force. */
    public double lambda(int edge) {
        return solutionAt(graph.from(edge)).prices().lambda().get(edgeNumber[edge]);
    }

    /** Returns the price of a rise that was in force. */
    public double mu(int edge) {
        return solutionAt(graph.from(edge)).prices().mu().get(edgeNumber[edge]);
    }

    /** Returns the model that predicts at new x. */
    public ModelFile model() {
        if (hasUnusedX) {
            throw new InvalidInputException("a model needs a chain by x, but this tree's edges no longer follow its x");
        }
        return Models.of(fit);
    }
}
