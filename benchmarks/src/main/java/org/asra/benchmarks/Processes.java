package org.asra.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** Runs other programs. */
final class Processes {
    /** The launcher holds this while it stores classes in the background. */
    private static final Path STORING = Path.of("repl/target/launcher.storing");

    private Processes() {}

    /** Returns a run of the launcher, once any build, which must not be timed, has ended. */
    static Runnable ready(List<String> command) {
        output(List.of("./asra", "--version"));
        while (Files.isSymbolicLink(STORING)) {
            LockSupport.parkNanos(100_000_000);
        }
        List<String> fixed = List.copyOf(command);
        return () -> output(fixed);
    }

    /** Returns what a main class of the benchmarks prints, in a new JVM with these options. */
    static String inNewJvm(List<String> options, Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(options);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(arguments));
        return output(command);
    }

    /** Returns a command's standard output, or throws, with its standard error, if it fails. */
    static String output(List<String> command) {
        try {
            Path errors = Files.createTempFile("asra-benchmark", ".log");
            try {
                Process process = new ProcessBuilder(command)
                        .redirectError(errors.toFile())
                        .start();
                String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
                if (process.waitFor() != 0) {
                    throw new IllegalStateException(command + " failed: " + Files.readString(errors));
                }
                return output;
            } finally {
                Files.delete(errors);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
