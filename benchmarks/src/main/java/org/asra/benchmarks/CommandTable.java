package org.asra.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The whole command, from CSV to CSV, beside a script that does the same. */
final class CommandTable {
    private static final int RUNS = 5;

    private final Optional<Peer> peer;
    private final Path folder;

    CommandTable(List<Peer> peers, Path folder) {
        this.peer = peers.stream().filter(each -> each.job().equals("command")).findFirst();
        this.folder = folder;
    }

    void print() throws IOException {
        Report.table(
                "The whole command on unsorted rows of x and y, in ms.",
                "rows",
                "peer",
                "its time",
                "ours",
                "ratio",
                "target",
                "one thread",
                "same answer");
        row(Workload.MILLION, 0.5);
        row(100, 0.7);
    }

    private void row(int rows, double target) throws IOException {
        SplittableRandom random = new SplittableRandom(3);
        Path input = folder.resolve("rows.csv");
        Files.write(
                input,
                Stream.concat(
                                Stream.of("x,y"),
                                random.doubles(rows).mapToObj(x -> x + "," + (3 * x + random.nextGaussian())))
                        .toList());
        Path ours = folder.resolve("ours.csv");
        Path theirs = folder.resolve("theirs.csv");
        double all = time(input, ours, Timer.ALL_THREADS);
        double one = time(input, ours, 1);
        if (peer.isEmpty()) {
            Report.row(rows, "absent", "", all, "", target, one, "");
            return;
        }
        double its = Timer.median(RUNS, () -> peer.get().run(input, theirs));
        double[] ourFit = fit(ours);
        double[] theirFit = fit(theirs);
        boolean same = ourFit.length == theirFit.length
                && IntStream.range(0, rows).allMatch(row -> Math.abs(ourFit[row] - theirFit[row]) <= PeerTable.SAME);
        Report.row(
                rows,
                peer.get().name(),
                its,
                all,
                Report.against(all / its, target),
                target,
                one,
                same ? "yes" : "**no**");
    }

    private static double time(Path input, Path output, int threads) {
        List<String> command = List.of(
                "./asra",
                "solve",
                input.toString(),
                "--output",
                output.toString(),
                "--threads",
                Integer.toString(threads));
        Processes.output(command); // so that any build is not timed
        return Timer.median(RUNS, () -> Processes.output(command));
    }

    /** Reads the third column, below the header. */
    private static double[] fit(Path file) throws IOException {
        try (Stream<String> lines = Files.lines(file)) {
            return lines.skip(1)
                    .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[2]))
                    .toArray();
        }
    }
}
