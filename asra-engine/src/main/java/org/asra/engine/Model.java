package org.asra.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.asra.Forest;
import org.asra.Interval;
import org.asra.InvalidInputException;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.Values;
import org.jspecify.annotations.Nullable;

/**
 * The fit of a chain as a function of x, for predicting at new x. It keeps one record a block, and a prediction costs
 * O(log blocks). Immutable and safe to share between threads. {@link ModelFile} stores it.
 *
 * <pre>{@code
 * double p = Model.of(solution).predict(0.7);
 * }</pre>
 */
public final class Model implements Serializable {
    private static final long serialVersionUID = 1;

    /**
     * A stretch of x with one fitted value.
     *
     * @param start its least x
     * @param end its greatest x
     * @param center the weighted mean of the x of its observed nodes, leaving out infinite x if it has others
     * @param fit its fitted value
     */
    public record Block(double start, double end, double center, double fit) {}

    /** How to predict within the range of the fitted x. */
    public enum Between {
        /** Level within each block, and a straight line from one block's end to the next one's start. */
        LINEAR,
        /** The fit of the nearest x at or below. */
        STEP,
        /** Straight lines through the blocks' centers, and level beyond the first and last of them. */
        CENTERED
    }

    /** What to predict outside the range of the fitted x. */
    public enum Outside {
        /** The fit at the nearer end. */
        CLIP,
        /** NaN. */
        NAN,
        /** Nothing: throw an {@link InvalidInputException}. */
        ERROR
    }

    private final transient List<Block> blocks;
    private final transient Interval range;
    private final transient @Nullable Band band;

    private Model(List<Block> blocks, @Nullable Band band) {
        this.band = band;
        this.blocks = blocks;
        this.range = new Interval(
                blocks.get(0).start(), blocks.get(blocks.size() - 1).end());
    }

    /**
     * Returns the model of a solved chain, in O(n). Along a chain that has no x, the nodes stand at 1, 2, 3, ...
     * Only {@linkplain Problem#isObserved observed} nodes count: no data stand behind the fit of any other, so it neither
     * bends the curve nor widens the {@link #range}.
     *
     * @throws InvalidInputException if the problem is not one chain, or has no observation
     */
    public static Model of(Solution solution) {
        Problem problem = solution.problem();
        if (problem.predictors().size() > 1) {
            throw new InvalidInputException("a Model has one x, but these nodes have several: make a PointModel");
        }
        if (!problem.isForest() || !problem.forest().isChain()) {
            throw new InvalidInputException("a model needs a chain, but these nodes form "
                    + (problem.isForest() ? "a tree or a forest" : "a graph with a cycle"));
        }
        Forest forest = problem.forest();
        Values places = problem.x().orElse(null);
        int[] ranks = IntStream.range(0, problem.size())
                .filter(rank -> problem.isObserved(forest.nodeAt(rank)))
                .toArray();
        if (ranks.length == 0) {
            throw new InvalidInputException("a model needs at least one observation");
        }
        IntToDoubleFunction x = places == null ? i -> ranks[i] + 1 : i -> places.get(forest.nodeAt(ranks[i]));
        IntToDoubleFunction weight = i -> problem.weights().get(forest.nodeAt(ranks[i]));
        List<Block> blocks = new ArrayList<>();
        int first = 0;
        for (int end = 1; end <= ranks.length; end++) {
            double fit = solution.fit(forest.nodeAt(ranks[first]));
            // A block's nodes carry bit-identical values.
            if (end == ranks.length || solution.fit(forest.nodeAt(ranks[end])) != fit) {
                blocks.add(new Block(
                        x.applyAsDouble(first), x.applyAsDouble(end - 1), center(x, weight, first, end), fit));
                first = end;
            }
        }
        return of(blocks);
    }

    /**
     * Restores a model from its {@link #blocks}.
     *
     * @throws InvalidInputException unless there is a block, every fit is finite, and the blocks stand apart in
     *     rising order of x
     */
    public static Model of(List<Block> blocks) {
        List<Block> copy = List.copyOf(blocks);
        if (copy.isEmpty()) {
            throw new InvalidInputException("a model needs at least one block");
        }
        for (int index = 0; index < copy.size(); index++) {
            Block block = copy.get(index);
            if (!Double.isFinite(block.fit())) {
                throw badBlock(index, "must have a finite fit");
            }
            if (!(block.start() <= block.center() && block.center() <= block.end())) {
                throw badBlock(index, "must have start <= center <= end");
            }
            if (index > 0 && block.start() <= copy.get(index - 1).end()) {
                throw badBlock(index, "must start after the one before it ends");
            }
        }
        return new Model(copy, null);
    }

    /** Returns this model with a band, which its file then keeps. */
    public Model withBand(Band band) {
        return new Model(blocks, Objects.requireNonNull(band));
    }

    /** Returns the band, if the model was given one. */
    public Optional<Band> band() {
        return Optional.ofNullable(band);
    }

    /** Returns the blocks, by rising x. */
    public List<Block> blocks() {
        return blocks;
    }

    /** Returns the range of the fitted x: from the first observation to the last. */
    public Interval range() {
        return range;
    }

    /** Returns the prediction at x by the default rules, {@link Between#LINEAR} and {@link Outside#CLIP}. */
    public double predict(double x) {
        return predict(x, Between.LINEAR, Outside.CLIP);
    }

    /** Returns the prediction at each x, by the default rules. */
    public double[] predict(double[] x) {
        return Arrays.stream(x).map(this::predict).toArray();
    }

    /**
     * Returns the prediction at x, which is NaN if x is. Between a finite knot and an infinite one, it is the finite one's fit.
     *
     * @throws InvalidInputException for an x outside the {@link #range}, if {@link Outside#ERROR} asks for that
     */
    public double predict(double x, Between between, Outside outside) {
        if (Double.isNaN(x)) {
            return Double.NaN;
        }
        if (!range.contains(x)) {
            return switch (outside) {
                case CLIP ->
                    blocks.get(x < range.lower() ? 0 : blocks.size() - 1).fit();
                case NAN -> Double.NaN;
                case ERROR ->
                    throw new InvalidInputException(
                            "x = " + x + " is outside the fitted range, " + range.lower() + " to " + range.upper());
            };
        }
        return switch (between) {
            case LINEAR -> interpolate(x, Block::start, Block::end);
            case STEP -> step(x);
            case CENTERED -> interpolate(x, Block::center, Block::center);
        };
    }

    /**
     * Returns the least x in the {@link #range} at which the prediction has risen to a target, or fallen to it if the model
     * falls. It is NaN if the target is outside the range of the fits. O(blocks).
     *
     * @throws InvalidInputException if the model both rises and falls
     */
    public double invert(double target, Between between) {
        double first = blocks.get(0).fit();
        double last = blocks.get(blocks.size() - 1).fit();
        int sign = last < first ? -1 : 1;
        for (int index = 1; index < blocks.size(); index++) {
            if (sign * blocks.get(index).fit() < sign * blocks.get(index - 1).fit()) {
                throw new InvalidInputException(
                        "the model both rises and falls, and only a monotone one reaches a target at one x");
            }
        }
        if (!(sign * first <= sign * target && sign * target <= sign * last)) {
            return Double.NaN;
        }
        int index = 0;
        while (sign * blocks.get(index).fit() < sign * target) {
            index++;
        }
        return index == 0 ? range.lower() : reach(target, blocks.get(index - 1), blocks.get(index), between);
    }

    /** Returns whether the other has the same blocks and band. Zeros are equal whatever their sign, which a file does not keep. */
    @Override
    @SuppressWarnings("exports") // a caller needs no JSpecify
    public boolean equals(@Nullable Object other) {
        return other instanceof Model model
                && Arrays.equals(numbers(), model.numbers())
                && Objects.equals(band, model.band);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(numbers());
    }

    @Override
    public String toString() {
        return "Model[" + blocks.size() + (blocks.size() == 1 ? " block" : " blocks") + ", x from " + range.lower()
                + " to " + range.upper() + "]";
    }

    private double[] numbers() {
        return blocks.stream()
                .flatMapToDouble(block -> DoubleStream.of(block.start(), block.end(), block.center(), block.fit()))
                .map(value -> value + 0.0)
                .toArray();
    }

    private Object writeReplace() {
        return new ModelFile.Serialized(ModelFile.of(this).toJson(), true);
    }

    /** Returns where the way from one block to the next reaches a target, which the first is short of and the second not. */
    private static double reach(double target, Block left, Block right, Between between) {
        double from = between == Between.CENTERED ? left.center() : left.end();
        double to = between == Between.CENTERED ? right.center() : right.start();
        if (Double.isInfinite(from) && Double.isFinite(to)) {
            return from; // every x above it has the finite knot's fit
        }
        if (between == Between.STEP) {
            return to;
        }
        double share = share(left.fit(), target, right.fit());
        if (Double.isInfinite(to)) {
            return Double.isInfinite(from) && share <= 0.5 ? from : to;
        }
        return share == 1 ? to : mix(from, to, share);
    }

    private double step(double x) {
        int index = lastAtOrBelow(x, Block::start);
        boolean pastInfinity = blocks.get(index).end() == Double.NEGATIVE_INFINITY && x > Double.NEGATIVE_INFINITY;
        return blocks.get(pastInfinity && Double.isFinite(blocks.get(1).start()) ? 1 : index)
                .fit();
    }

    /** Follows the line that is level from each block's entry to its exit, and straight from there to the next. */
    private double interpolate(double x, ToDoubleFunction<Block> entry, ToDoubleFunction<Block> exit) {
        int index = lastAtOrBelow(x, entry);
        Block left = blocks.get(index);
        double from = exit.applyAsDouble(left);
        if (x <= from || index == blocks.size() - 1) {
            return left.fit();
        }
        Block right = blocks.get(index + 1);
        double to = entry.applyAsDouble(right);
        if (Double.isInfinite(from) || Double.isInfinite(to)) {
            return Double.isFinite(from)
                    ? left.fit()
                    : Double.isFinite(to) ? right.fit() : mix(left.fit(), right.fit(), 0.5);
        }
        return mix(left.fit(), right.fit(), share(from, x, to));
    }

    /** Returns how far a value lies on a way. Unlike a slope, that cannot overflow when the ends are a subnormal apart. */
    private static double share(double from, double value, double to) {
        return Double.isFinite(to - from) ? (value - from) / (to - from) : (value / 2 - from / 2) / (to / 2 - from / 2);
    }

    /** Returns the last block whose key is at most x, or the first block if there is none. */
    private int lastAtOrBelow(double x, ToDoubleFunction<Block> key) {
        int low = 0;
        int high = blocks.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (key.applyAsDouble(blocks.get(middle)) <= x) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    private static double center(IntToDoubleFunction x, IntToDoubleFunction weight, int from, int to) {
        int first = from;
        int end = to;
        while (first < end && Double.isInfinite(x.applyAsDouble(first))) {
            first++;
        }
        while (first < end && Double.isInfinite(x.applyAsDouble(end - 1))) {
            end--;
        }
        if (first == end) {
            return x.applyAsDouble(from) == x.applyAsDouble(to - 1) ? x.applyAsDouble(from) : 0;
        }
        // Weights are taken as shares of the heaviest, so that their sum cannot overflow.
        double heaviest = 0;
        for (int i = first; i < end; i++) {
            heaviest = Math.max(heaviest, weight.applyAsDouble(i));
        }
        double center = x.applyAsDouble(first);
        double total = 0;
        for (int i = first; i < end; i++) {
            double share = weight.applyAsDouble(i) / heaviest;
            center = total == 0 ? x.applyAsDouble(i) : mix(center, x.applyAsDouble(i), share / (total + share));
            total += share;
        }
        return center;
    }

    /** Returns the value a share of the way from a to b; rounding never takes it past either. */
    private static double mix(double a, double b, double share) {
        double mixed = Double.isFinite(b - a) ? a + share * (b - a) : (1 - share) * a + share * b;
        return Math.max(Math.min(a, b), Math.min(mixed, Math.max(a, b)));
    }

    private static InvalidInputException badBlock(int index, String rule) {
        return new InvalidInputException("block " + (index + 1) + " of the model " + rule);
    }
}
