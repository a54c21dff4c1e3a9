package org.asra.app.repl;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.asra.analysis.Option;
import org.asra.app.tree.Calibrator;
import org.asra.app.tree.Editor;
import org.asra.app.tree.Workbench;

/** The REPL's commands, in the order in which {@code help} lists them. */
enum Command {
    NODE(1, 1, "ID [KEY=VALUE...]", "node 2 y=2 loss=huber(delta=2)", "Add a node."),
    EDGE(2, 2, "FROM TO [KEY=VALUE...]", "edge 1 2 lambda=inf mu=0", "Add an edge; lambda prices a fall, mu a rise."),
    SET(1, 2, "ID | FROM TO  KEY=VALUE...", "set 2 y=7", "Change a node or an edge; NA clears a key."),
    REMOVE(1, 2, "ID | FROM TO", "remove 1 2", "Remove a node with its edges, or an edge."),
    LOAD(1, 1, "FILE [OPTION=VALUE...]", "load flow.csv x=year y=volume", "Read a table, as asra solve would."),
    LOSS(0, 1, "[SPEC]", "loss huber(delta=2)", "Show or set the default loss."),
    ORDER(0, 1, "[SPEC]", "order total-variation(lambda=cv)", "Show or set the default order."),
    BOUNDS(0, 0, "[lower=V] [upper=V]", "bounds lower=0 upper=1", "Show or set bounds on every fit."),
    RESET(0, 0, "", "reset", "Start again with an empty tree."),
    UNDO(0, 0, "", "undo", "Take back the last edit."),
    REDO(0, 0, "", "redo", "Make again the edit taken back."),
    SOLVE(
            0,
            0,
            "[loss=SPEC] [order=SPEC] [band=LEVEL] [solver=NAME] [threads=N]",
            "solve solver=asra",
            "Fit the tree."),
    SHOW(0, 1, "[ID] [rows=N]", "show 3", "Draw the tree, or the part below a node."),
    BLOCKS(0, 1, "[FILE] [rows=N]", "blocks", "List the fit's blocks, here or as CSV."),
    PLOT(0, 1, "[FILE] [group=NAME]", "plot fit.svg", "Draw data and fit, here or as SVG or PNG."),
    TRACE(0, 1, "[ID] [rows=N]", "trace 4", "Replay ASRA's steps, for all nodes or one."),
    EXPLAIN(1, 2, "ID | FROM TO", "explain 3 4", "Say what holds a node or an edge in place."),
    PATH(
            0,
            0,
            "[order=NAME] [lambdas=V,V,...] [folds=N] [output=FILE] [plot=FILE]",
            "path order=total-variation",
            "Fit over a range of lambda, or of blocks."),
    CALIBRATE(
            0,
            1,
            "[FILE x=COLUMN... y=COLUMN] [loss=SPEC] [band=LEVEL] [output=FILE] [plot=FILE] [model=FILE]",
            "calibrate odds.csv x=p y=won",
            "Score a file's forecasts, or the tree's x."),
    PREDICT(
            0,
            Integer.MAX_VALUE,
            "X... | FILE | target=V  [model=FILE] [between=...] [outside=...] [x=COLUMN] [group=...] [output=FILE]",
            "predict 2.5 4 between=step",
            "Apply the fit or a model to new x."),
    EXPORT(1, 1, "FILE", "export fit.json", "Write the fit, as CSV or JSON."),
    MODEL(1, 1, "FILE", "model model.json", "Write the fit's model for asra predict."),
    SAVE(1, 1, "FILE", "save tree.json", "Save the tree."),
    OPEN(1, 1, "FILE", "open tree.json", "Open a saved tree."),
    SOURCE(1, 1, "FILE", "source losses.groovy", "Run a Groovy script, or a file of commands."),
    PLUGINS(0, 1, "[JAR-OR-FOLDER]", "plugins mine.jar", "List the losses and orders, or load more."),
    HELP(0, 1, "[NAME]", "help edge", "List the commands, or describe any name."),
    QUIT(0, 0, "", "quit", "Leave; so does Ctrl-D.");

    final int fewestWords;
    final int mostWords;
    final String example;
    final String summary;
    private final String arguments;

    Command(int fewestWords, int mostWords, String arguments, String example, String summary) {
        this.fewestWords = fewestWords;
        this.mostWords = mostWords;
        this.arguments = arguments;
        this.example = example;
        this.summary = summary;
    }

    static Optional<Command> named(String word) {
        String name = word.equals("exit") ? "quit" : word.equals("?") ? "help" : word;
        return Arrays.stream(values()).filter(c -> c.word().equals(name)).findFirst();
    }

    static List<String> words() {
        return Arrays.stream(values()).map(Command::word).toList();
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    String usage() {
        return (word() + " " + arguments).strip();
    }

    /** Returns the keys that may follow the words. */
    List<String> keys() {
        return switch (this) {
            case NODE, SET -> Editor.NODE_KEYS;
            case EDGE -> Editor.EDGE_KEYS;
            case LOAD -> Workbench.READ_KEYS;
            case BOUNDS -> List.of("lower", "upper");
            case SOLVE -> Workbench.SOLVE_KEYS;
            case CALIBRATE ->
                Stream.concat(Calibrator.KEYS.stream(), Stream.of("output", "block-table", "plot", "model"))
                        .toList();
            case SHOW, BLOCKS, TRACE -> List.of("rows");
            case PLOT -> List.of("group");
            case PATH ->
                Stream.concat(
                                Workbench.PATH_KEYS.stream().filter(key -> !key.equals("trace")),
                                Stream.of("output", "plot"))
                        .toList();
            case PREDICT ->
                Stream.concat(
                                Stream.of("model", "target", "between", "outside", "x", "group", "output"),
                                Option.ofFiles().stream().map(Option::key))
                        .toList();
            default -> List.of();
        };
    }
}
