package org.asra.app.tree;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.asra.Graph;
import org.asra.Interval;
import org.asra.InvalidInputException;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.analysis.fit.Fit;
import org.asra.analysis.fit.Models;
import org.asra.engine.Band;
import org.asra.engine.ModelFile;
import org.jspecify.annotations.Nullable;

/** A tree's fit, by the slots of its {@link SlotGraph}. It goes on describing the tree as it was when it was solved. */
public final class Fitted {
    private final SlotGraph graph;
    private final Numbering numbering;
    private final Fit fit;
    private final boolean hasUnusedX;
    private @Nullable Wiring wiring;

    /** A graph with the edges that were fitted, and by slot each one's number in its solution, or −1. */
    private record Wiring(SlotGraph graph, IntUnaryOperator number) {}

    Fitted(Tree tree, Numbering numbering, Fit fit) {
        this.graph = tree.graph();
        this.numbering = numbering;
        this.fit = fit;
        hasUnusedX = !tree.settings().byX()
                && graph.nodes().anyMatch(slot -> !Double.isNaN(graph.node(slot).x()));
        wiring = tree.settings().axes().hasSeveralX() ? null : ownEdges();
    }

    /** Returns the graph whose edge slots this fit takes: the tree's, or with several x its nodes and the solution's edges. */
    public SlotGraph graph() {
        return wiring().graph();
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

    /** Returns the sum of the duals of the edges from → to. A hard order in several x gives 0 to a pair that it left out. */
    public double dual(String from, String to) {
        int start = nodeNamed(from);
        int end = nodeNamed(to);
        OptionalDouble sum = graph().edgeSlots(start, end)
                .filter(slot -> number(slot) >= 0)
                .mapToDouble(this::dual)
                .reduce(Double::sum);
        Solution solution = solutionAt(start);
        boolean comparable = solution.problem().predictors().size() > 1
                && solution.chosen().containsKey("direction")
                && numbering.group[start] == numbering.group[end]
                && solution.problem().predictors().stream()
                        .allMatch(x -> x.get(numberOf(start)) <= x.get(numberOf(end)));
        if (sum.isEmpty() && !comparable) {
            throw new InvalidInputException("this fit has no edge " + from + " -> " + to);
        }
        return sum.orElse(0);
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

    public boolean hasBand() {
        return !fit.bands().isEmpty();
    }

    /** Returns the lower and the upper edge of the band at a node. */
    public List<Double> band(int node) {
        int group = numbering.group[node];
        Band band = fit.band(group)
                .orElseThrow(
                        () -> new InvalidInputException("this fit has no band; ask for one with solve(t, band: 0.95)"));
        double x = fit.place(group, numberOf(node));
        return List.of(band.lower(x), band.upper(x));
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
        return solutionAt(graph().from(edge)).dual(number(edge));
    }

    /** Returns the price of a fall that was in force. */
    public double lambda(int edge) {
        return solutionAt(graph().from(edge)).prices().lambda().get(number(edge));
    }

    /** Returns the price of a rise that was in force. */
    public double mu(int edge) {
        return solutionAt(graph().from(edge)).prices().mu().get(number(edge));
    }

    /** Returns the model that predicts at new x. */
    public ModelFile model() {
        if (hasUnusedX) {
            throw new InvalidInputException("a model needs a chain by x, but this tree's edges no longer follow its x");
        }
        return Models.of(fit);
    }

    private int number(int edge) {
        return wiring().number().applyAsInt(edge);
    }

    private Wiring wiring() {
        if (wiring == null) {
            wiring = edgesOfPoints();
        }
        return wiring;
    }

    private Wiring ownEdges() {
        int[] numbers = new int[graph.edgeSlots()];
        Arrays.fill(numbers, -1);
        for (int group = 0; group < numbering.nodes.length; group++) {
            Graph posed = fit.solutions().get(group).graph();
            for (int edge = 0; edge < posed.edgeCount(); edge++) {
                numbers[numbering.slotOf(group, posed, edge)] = edge;
            }
        }
        return new Wiring(graph, slot -> slot < numbers.length ? numbers[slot] : -1);
    }

    private Wiring edgesOfPoints() {
        SlotGraph joined = graph.nodesAlone();
        IntStream.Builder numbers = IntStream.builder();
        for (int group = 0; group < numbering.nodes.length; group++) {
            Solution solution = fit.solutions().get(group);
            int[] slots = numbering.nodes[group];
            for (int edge = 0; edge < solution.graph().edgeCount(); edge++) {
                int from = solution.graph().from(edge);
                int to = solution.graph().to(edge);
                boolean tied = solution.problem().predictors().stream().allMatch(x -> x.get(from) == x.get(to));
                joined.putEdge(joined.append(slots[from], slots[to]), tied ? Edge.PLAIN.withTie(true) : Edge.PLAIN);
                numbers.add(edge);
            }
        }
        int[] bySlot = numbers.build().toArray();
        return new Wiring(joined, slot -> bySlot[slot]);
    }
}
