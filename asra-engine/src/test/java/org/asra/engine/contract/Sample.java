package org.asra.engine.contract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.asra.Loss;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.SolveOptions;
import org.asra.engine.Engine;

/** A problem as plain arrays, which a test may change before it builds the problem. */
final class Sample {
    static final double INF = Double.POSITIVE_INFINITY;
    static final Engine ENGINE = Engine.create();
    private static final Map<String, Loss> LOSSES = new ConcurrentHashMap<>();

    double[] y;
    double[] weights;
    double[] lower;
    double[] upper;
    String[] losses;
    int[] from;
    int[] to;
    double[] lambda;
    double[] mu;

    /** Makes an isotonic, quadratic chain. */
    Sample(double... y) {
        int size = y.length;
        this.y = y.clone();
        weights = filled(size, 1);
        lower = filled(size, -INF);
        upper = filled(size, INF);
        losses = new String[size];
        Arrays.fill(losses, "quadratic");
        from = IntStream.range(0, size - 1).toArray();
        to = IntStream.range(1, size).toArray();
        lambda = filled(size - 1, INF);
        mu = filled(size - 1, 0);
    }

    /** Returns the example in the paper's appendix. */
    static Sample paper() {
        Sample sample = new Sample(4, 2, 2, 8, 0);
        sample.from = new int[] {0, 0, 2, 2};
        sample.lambda = new double[] {INF, 0, 0, 3};
        sample.mu = new double[] {0, INF, 4, 3};
        sample.losses[4] = "quartic";
        return sample;
    }

    Sample loss(String spec) {
        Arrays.fill(losses, spec);
        return this;
    }

    Sample weights(double... values) {
        weights = values.clone();
        return this;
    }

    Sample prices(double fall, double rise) {
        Arrays.fill(lambda, fall);
        Arrays.fill(mu, rise);
        return this;
    }

    Sample bounds(double least, double most) {
        Arrays.fill(lower, least);
        Arrays.fill(upper, most);
        return this;
    }

    /** Hangs node k + 1 from the k-th of these. */
    Sample parents(int... parents) {
        from = parents.clone();
        return this;
    }

    int size() {
        return y.length;
    }

    Problem problem() {

        return Problem.graph(from, to, y, named(losses[0]))
                .losses(node -> named(losses[node]))
                .weights(weights)
                .lower(lower)
                .upper(upper)
                .lambda(lambda)
                .mu(mu)
                .build();
    }

    /** The names in capitals are those of {@link LogScale}. */
    private static Loss named(String loss) {
        return Character.isUpperCase(loss.charAt(0))
                ? LogScale.valueOf(loss)
                : LOSSES.computeIfAbsent(loss, ENGINE::loss);
    }

    Solution solve(String solver) {
        return ENGINE.solve(problem(), SolveOptions.defaults().solver(solver));
    }

    /** Returns whether there is just one optimal fit. */
    static boolean hasOneOptimum(Problem problem) {
        return IntStream.range(0, problem.size())
                .allMatch(node -> problem.isObserved(node)
                        && problem.loss(node).isStrictlyConvex()
                        && !(problem.loss(node).name().equals("poisson")
                                && problem.y().get(node) == 0));
    }

    /** Renumbers the nodes, which also changes the roots, and returns each old node's new number. */
    int[] shuffle(Random random) {
        List<Integer> order = IntStream.range(0, size()).boxed().collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(order, random);
        int[] number = new int[size()];
        for (int node = 0; node < size(); node++) {
            number[order.get(node)] = node;
        }
        UnaryOperator<double[]> moved =
                values -> order.stream().mapToDouble(old -> values[old]).toArray();
        y = moved.apply(y);
        weights = moved.apply(weights);
        lower = moved.apply(lower);
        upper = moved.apply(upper);
        String[] oldLosses = losses;
        losses = order.stream().map(old -> oldLosses[old]).toArray(String[]::new);
        Arrays.setAll(from, edge -> number[from[edge]]);
        Arrays.setAll(to, edge -> number[to[edge]]);
        return number;
    }

    /** Moves the values, weights and prices to any scale, and may spread each over 36 orders of magnitude, or leave some values behind. */
    void stretch(Random random) {
        boolean quartic = Stream.of(losses).anyMatch(loss -> loss.startsWith("quartic"));
        double values = Math.pow(10, quartic ? random.nextInt(121) - 60 : random.nextInt(561) - 280);
        double heaviness = Math.pow(10, random.nextInt(561) - 280);
        int valueSpread = random.nextBoolean() ? 0 : 18;
        int weightSpread = random.nextBoolean() ? 0 : 18;
        boolean partly = random.nextInt(3) == 0;
        for (int node = 0; node < size(); node++) {
            y[node] *= losses[node].equals("binomial") || (partly && random.nextInt(3) == 0)
                    ? 1
                    : values * Math.pow(10, valueSpread * (2 * random.nextDouble() - 1));
            weights[node] *= heaviness * Math.pow(10, weightSpread * (2 * random.nextDouble() - 1));
        }
        double prices = Math.max(1e-300, Math.min(1e300, random.nextBoolean() ? heaviness : heaviness * values));
        for (double[] each : List.of(lambda, mu)) {
            Arrays.setAll(each, edge -> each[edge] * prices);
        }
    }

    /** Makes y counts or rates, which may lie at their ends, and spreads them and the weights over many orders. */
    void spread(Random random, boolean toEnds) {
        for (int node = 0; node < size(); node++) {
            double rate = Math.pow(10, -(toEnds ? 15 : 9) * (1 - random.nextDouble()));
            double drawn = switch (losses[node]) {
                case "binomial", "LOGIT" -> random.nextBoolean() ? rate : 1 - rate;
                case "NEGATIVE_BINOMIAL" -> 1 / rate;
                default -> Math.pow(10, 30 * random.nextDouble() - 15);
            };
            drawn = toEnds && random.nextBoolean() ? random.nextInt(2) : drawn;
            y[node] = Double.isNaN(y[node]) ? y[node] : drawn;
            weights[node] *= Math.pow(10, random.nextBoolean() ? 0 : random.nextInt(31) - 15);
        }
    }

    /** Adds edges between any nodes, which may repeat others. Each takes the prices of an edge that is there. */
    Sample tangle(Random random, int more) {
        int edges = from.length;
        if (edges == 0) {
            return this;
        }
        from = Arrays.copyOf(from, edges + more);
        to = Arrays.copyOf(to, edges + more);
        lambda = Arrays.copyOf(lambda, edges + more);
        mu = Arrays.copyOf(mu, edges + more);
        boolean acyclic = random.nextBoolean();
        int reach = random.nextBoolean() ? size() - 1 : Math.min(size() - 1, 4);
        for (int edge = edges; edge < from.length; edge++) {
            int one = random.nextInt(size());
            int other = (one + 1 + random.nextInt(reach)) % size();
            from[edge] = acyclic ? Math.min(one, other) : one;
            to[edge] = acyclic ? Math.max(one, other) : other;
            int model = random.nextInt(edges);
            lambda[edge] = lambda[model];
            mu[edge] = mu[model];
        }
        return this;
    }

    /** Turns an edge round and swaps its prices, which leaves the objective as it was. */
    void flip(int edge) {
        int start = from[edge];
        from[edge] = to[edge];
        to[edge] = start;
        double fall = lambda[edge];
        lambda[edge] = mu[edge];
        mu[edge] = fall;
    }

    @Override
    public String toString() {
        return Arrays.deepToString(new Object[] {
            "y", y, "weights", weights, "losses", losses, "from", from, "to", to, "lambda", lambda, "mu", mu, "lower",
            lower, "upper", upper
        });
    }

    static double[] filled(int size, double value) {
        double[] values = new double[size];
        Arrays.fill(values, value);
        return values;
    }
}
