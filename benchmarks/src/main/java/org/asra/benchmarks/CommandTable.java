package org.asra.benchmarks;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The whole command, from CSV to CSV, beside a script that does the same. */
final class CommandTable {
    private static final int GROUPS = 50_000;
    private static final double LITTLE_MORE = 1.3;

    private static final String OURS = "ours.csv";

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
        printTiesAndGroups();
    }

    /** All runs read the same file, and differ in the columns that they use. */
    private void printTiesAndGroups() throws IOException {
        SplittableRandom random = new SplittableRandom(3);
        Path input = folder.resolve("rows.csv");
        try (BufferedWriter out = Files.newBufferedWriter(input)) {
            out.write("x,y,tied,mixed,sorted\n");
            for (int row = 0; row < Workload.MILLION; row++) {
                double x = random.nextDouble();
                out.write(x + "," + (3 * x + random.nextGaussian()) + "," + Math.floor(997 * x) / 997 + ","
                        + random.nextInt(GROUPS) + "," + row / (Workload.MILLION / GROUPS) + "\n");
            }
        }
        Report.table(
                "The whole command on a million rows with ties or groups, in ms.",
                "rows",
                "without",
                "with",
                "ratio",
                "target");
        Runnable plain = solve(input, "--x", "x");
        compare("997 distinct x", plain, solve(input, "--x", "tied"));
        String fused = Workload.totalVariation(1);
        compare(
                "997 distinct x, " + fused,
                solve(input, "--x", "x", "--order", fused),
                solve(input, "--x", "tied", "--order", fused));
        compare("50,000 groups, one after another", plain, solve(input, "--x", "x", "--group", "sorted"));
        compare("50,000 groups, interleaved", plain, solve(input, "--x", "x", "--group", "mixed"));
    }

    private static void compare(String rows, Runnable without, Runnable with) {
        double[] times = Timer.inTurns(without, with);
        Report.row(rows, times[0], times[1], Report.against(times[1] / times[0], LITTLE_MORE), LITTLE_MORE);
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

        Path theirs = folder.resolve("theirs.csv");
        double[] times = Timer.inTurns(
                () -> peer.ifPresent(script -> script.run(input, theirs)),
                solve(input, "--x", "x"),
                solve(input, "--x", "x", "--threads", "1"));
        double its = times[0];
        double all = times[1];
        double one = times[2];
        if (peer.isEmpty()) {
            Report.row(rows, "absent", "", all, "", target, one, "");
            return;
        }
        double[] ourFit = fit(folder.resolve(OURS));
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

    private Runnable solve(Path input, String... options) {
        List<String> command = new ArrayList<>(List.of(
                "./asra",
                "solve",
                input.toString(),
                "--y",
                "y",
                "--output",
                folder.resolve(OURS).toString()));
        command.addAll(List.of(options));
        return Processes.ready(command);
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
