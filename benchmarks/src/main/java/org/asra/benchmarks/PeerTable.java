package org.asra.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.asra.Problem;
import org.asra.Solution;
import org.asra.Values;
import org.asra.engine.Engine;

/** The library beside the fastest specialist for each job. */
final class PeerTable {
    /** Peers round differently, and one that keeps running sums loses about this much over a million nodes. */
    static final double SAME = 1e-8;

    private final List<Peer> peers;
    private final Path folder;
    private final Engine engine = Engine.create();

    PeerTable(List<Peer> peers, Path folder) {
        this.peers = peers;
        this.folder = folder;
    }

    void print() {
        Report.table(
                "A million nodes beside the fastest peer, in ms. The default call is certified and uses "
                        + Timer.ALL_THREADS
                        + " threads; every peer uses 1 and has no certificate. The ratios are ours over the peer's.",
                "work",
                "peer",
                "its time",
                "default call",
                "ratio",
                "target",
                "1 thread, not certified",
                "ratio (target 1)",
                "same answer",
                "first call",
                "copy");
        row("isotonic chain", "isotonic", Workload.of(TreeShape.CHAIN, "quadratic", "isotonic"), 0, 0.8);
        for (TreeShape shape : TreeShape.values()) {
            for (int lambda : new int[] {1, 10}) {
                Workload workload = Workload.of(shape, "quadratic", Workload.totalVariation(lambda));
                double target =
                        shape == TreeShape.CHAIN ? 0.8 : shape == TreeShape.RANDOM || shape == TreeShape.STAR ? 0.5 : 1;
                row(shape + ", λ = " + lambda, shape == TreeShape.CHAIN ? "chain" : "tree", workload, lambda, target);
            }
        }
        for (int lambda : new int[] {1, 10}) {
            row(
                    "absolute, chain, λ = " + lambda,
                    "absolute",
                    Workload.of(TreeShape.CHAIN, "absolute", Workload.totalVariation(lambda)),
                    lambda,
                    0.5);
        }
    }

    private void row(String name, String job, Workload workload, double lambda, double target) {
        List<Peer.Result> results = new ArrayList<>();
        double all = Double.POSITIVE_INFINITY;
        double one = Double.POSITIVE_INFINITY;
        for (int round = 0; round < Timer.ROUNDS; round++) {
            peers.stream()
                    .filter(peer -> peer.job().equals(job))
                    .forEach(peer -> results.add(peer.solve(workload, lambda, folder)));
            all = Math.min(all, Timer.warm("certified", workload, Timer.ALL_THREADS));
            one = Math.min(one, Timer.warm("uncertified", workload, 1));
        }
        Optional<Peer.Result> best = results.stream().min(Comparator.comparingDouble(Peer.Result::millis));
        Report.row(
                name,
                best.map(result -> result.peer().name()).orElse("absent"),
                best.<Object>map(Peer.Result::millis).orElse(""),
                all,
                best.isPresent() ? Report.against(all / best.get().millis(), target) : "",
                target,
                one,
                best.isPresent() ? Report.against(one / best.get().millis(), 1) : "",
                best.map(result -> isSame(workload, result.fit()) ? "yes" : "**no**")
                        .orElse(""),
                Timer.cold(workload),
                Timer.warm("copy", workload, 1));
    }

    /** Compares fits where the optimum is unique, and objectives where it is not. */
    private boolean isSame(Workload workload, Values theirs) {
        Problem problem = workload.prepare(engine).get();
        Solution ours = engine.solve(problem);
        return problem.loss(0).isStrictlyConvex()
                ? IntStream.range(0, problem.size())
                        .allMatch(node -> Math.abs(ours.fit(node) - theirs.get(node)) <= SAME)
                : Math.abs(engine.certify(problem, theirs.toArray()).objective() / ours.objective() - 1) <= SAME;
    }
}
