package org.asra.engine.contract;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A family of random problems. Half have whole-number data, so that events coincide, and all have zero and infinite
 * prices.
 *
 * @param losses the losses to draw from, for one node or for all
 * @param hardChains whether to make only chains under a hard order, with ties
 * @param gaps whether some nodes may have no loss
 * @param bounds which bounds may occur
 * @param cycles whether to add edges to the forest
 */
record Family(List<String> losses, boolean hardChains, boolean gaps, Bounds bounds, boolean cycles) {
    static final List<String> SMOOTH = List.of(
            "quadratic",
            "quartic",
            "quartic(a=0.5, b=2)",
            "huber(delta=0.5, ridge=0.25)",
            "huber-smoothed(delta=1.5)",
            "expectile(tau=0.25)");
    static final List<String> PIECEWISE = List.of(
            "quadratic",
            "huber(delta=0.5)",
            "huber(delta=2, ridge=0.25)",
            "absolute",
            "quantile(tau=0.25)",
            "expectile(tau=0.25)");
    static final List<String> ALL = Stream.of(
                    SMOOTH, PIECEWISE, List.of("poisson", "binomial", "quantile(tau=0.9)", "quartic(a=0)"))
            .flatMap(List::stream)
            .distinct()
            .toList();

    enum Bounds {
        NONE,
        COMMON,
        BY_NODE
    }

    Family(List<String> losses, boolean hardChains, boolean gaps, Bounds bounds) {
        this(losses, hardChains, gaps, bounds, false);
    }

    /** Returns a problem that is feasible, and has an observation in each tree. */
    Sample draw(Random random, int mostNodes) {
        int size = 1 + random.nextInt(mostNodes);
        boolean whole = random.nextBoolean();
        Sample sample = new Sample(new double[size]).loss(pick(random, losses));
        boolean mixed = random.nextBoolean();
        boolean weighted = random.nextBoolean();
        for (int node = 0; node < size; node++) {
            sample.losses[node] = mixed ? pick(random, losses) : sample.losses[node];
            double y = whole ? random.nextInt(9) - 4 : 2 * random.nextGaussian();
            sample.y[node] = switch (sample.losses[node]) {
                case "poisson" -> Math.abs(y);
                case "binomial" -> Math.min(1, Math.abs(y) / 4);
                default -> y;
            };
            sample.weights[node] = !weighted ? 1 : whole ? 1 + random.nextInt(3) : Math.exp(random.nextGaussian());
        }
        if (hardChains) {
            drawHardChain(random, sample);
        } else {
            drawEdges(random, sample, whole);
        }
        if (gaps && random.nextInt(3) == 0) {
            drawGaps(random, sample);
        }
        drawBounds(random, sample, whole);
        return cycles ? sample.tangle(random, 1 + random.nextInt(2 * size)) : sample;
    }

    /** Returns this family with a single optimum, which needs strictly convex losses and no gaps or bounds. */
    Family smooth() {
        return new Family(losses.stream().filter(SMOOTH::contains).toList(), hardChains, false, Bounds.NONE, cycles);
    }

    private static void drawHardChain(Random random, Sample sample) {
        boolean rising = random.nextBoolean();
        boolean ties = random.nextBoolean();
        sample.prices(rising ? Sample.INF : 0, rising ? 0 : Sample.INF);
        for (int edge = 0; ties && edge < sample.from.length; edge++) {
            (rising ? sample.mu : sample.lambda)[edge] = random.nextInt(3) == 0 ? Sample.INF : 0;
        }
    }

    private static void drawEdges(Random random, Sample sample, boolean whole) {
        int shape = random.nextInt(7);
        int edges = 0;
        for (int node = 1; node < sample.size(); node++) {
            int parent = switch (shape) {
                case 0 -> node - 1;
                case 1 -> (node - 1) / 2;
                case 2 -> 0;
                case 3 -> (node - 1) / 2 * 2;
                case 4 -> Math.max(0, node - 1 - random.nextInt(3));
                case 5 -> random.nextInt(node);
                default -> random.nextInt(4) == 0 ? -1 : random.nextInt(node);
            };
            if (parent >= 0) {
                sample.from[edges] = parent;
                sample.to[edges++] = node;
            }
        }
        sample.from = Arrays.copyOf(sample.from, edges);
        sample.to = Arrays.copyOf(sample.to, edges);
        sample.lambda = new double[edges];
        sample.mu = new double[edges];
        sample.prices(price(random, whole), price(random, whole));
        boolean varied = random.nextBoolean();
        for (int edge = 0; varied && edge < edges; edge++) {
            sample.lambda[edge] = price(random, whole);
            sample.mu[edge] = price(random, whole);
        }
    }

    private static double price(Random random, boolean whole) {
        return switch (random.nextInt(5)) {
            case 0 -> 0;
            case 1 -> Sample.INF;
            default -> whole ? (1 + random.nextInt(8)) / 2.0 : Math.exp(1.5 * random.nextGaussian());
        };
    }

    /** Keeps the last node of each tree observed. */
    private static void drawGaps(Random random, Sample sample) {
        int[] root = IntStream.range(0, sample.size()).toArray();
        for (int edge = 0; edge < sample.from.length; edge++) {
            root[sample.to[edge]] = root[sample.from[edge]];
        }
        Set<Integer> observed = new HashSet<>();
        int kept = random.nextInt(sample.size());
        for (int step = 0; step < sample.size(); step++) {
            int node = (kept + step) % sample.size();
            if (!observed.add(root[node]) && random.nextBoolean()) {
                sample.y[node] = random.nextBoolean() ? Double.NaN : sample.y[node];
                sample.weights[node] = Double.isNaN(sample.y[node]) ? 1 : 0;
            }
        }
    }

    /** Every node may take 1/2, which is also in every domain. */
    private void drawBounds(Random random, Sample sample, boolean whole) {
        if (bounds == Bounds.NONE || random.nextInt(3) > 0) {
            return;
        }
        Supplier<Double> room =
                () -> random.nextInt(3) == 0 ? Sample.INF : whole ? random.nextInt(5) / 2.0 : 2 * random.nextDouble();
        sample.bounds(0.5 - room.get(), 0.5 + room.get());
        boolean byNode = bounds == Bounds.BY_NODE && random.nextBoolean();
        for (int node = 0; byNode && node < sample.size(); node++) {
            sample.lower[node] = 0.5 - room.get();
            sample.upper[node] = 0.5 + room.get();
        }
    }

    private static String pick(Random random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
