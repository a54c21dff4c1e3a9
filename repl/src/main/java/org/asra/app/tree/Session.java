package org.asra.app.tree;

import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.asra.InvalidInputException;
import org.asra.app.io.ProgressBar;
import org.asra.engine.Engine;
import org.asra.tables.io.Text;

/** What the trees of one script, or of one REPL, share: the plugins, a place for notes, and the files to keep safe. */
public final class Session {
    private final KnownPlugins plugins;
    private final PrintStream err;
    private final boolean showsProgress;
    private final Set<Path> inputs = new HashSet<>();
    private final Set<Path> savedTrees = new HashSet<>();

    /** Starts a session whose notes, and progress bars if they are wanted, go to {@code err}. */
    public Session(Engine engine, PrintStream err, boolean showsProgress) {
        this.plugins = new KnownPlugins(engine);
        this.err = err;
        this.showsProgress = showsProgress;
    }

    public KnownPlugins plugins() {
        return plugins;
    }

    /** Returns a file that is about to be read, and sees to it that no later result overwrites it. */
    public Path readable(Path file) {
        inputs.add(file);
        return file;
    }

    /** Returns a file that a result is about to replace, unless it is an input or a saved tree. */
    public Path writable(Path file) {
        refuseAmong(inputs, file, "was read as an input");
        refuseAmong(savedTrees, file, "holds a saved tree");
        return file;
    }

    Path savable(Path file) {
        refuseAmong(inputs, file, "was read as an input");
        return file;
    }

    void keepSavedTree(Path file) {
        savedTrees.add(file);
    }

    void note(List<String> notes) {
        notes.forEach(note -> err.println("note: " + Text.printable(note)));
    }

    <T> T withProgress(Function<DoubleConsumer, T> work) {
        try (ProgressBar bar = new ProgressBar(err, showsProgress)) {
            return work.apply(bar);
        }
    }

    private static void refuseAmong(Collection<Path> kept, Path file, String why) {
        try {
            for (Path other : kept) {
                if (Files.isRegularFile(file) && Files.exists(other) && Files.isSameFile(file, other)) {
                    throw new InvalidInputException(file + " " + why + ", and would be lost. Choose another name");
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot tell which file " + file + " is", e);
        }
    }
}
