package org.asra.app.repl;

import java.util.Arrays;
import org.asra.InvalidInputException;
import org.asra.tables.io.Text;

/** The {@code help} command. */
final class Help {
    private Help() {}

    static void all(Screen screen) {
        int widest = Arrays.stream(Command.values())
                .mapToInt(command -> command.example.length())
                .max()
                .orElse(0);
        for (Command command : Command.values()) {
            String padding = " ".repeat(widest + 2 - command.example.length());
            screen.printPainted(screen.painted(command.example, Screen.Ink.STRONG) + padding + command.summary);
        }
        screen.print("");
        screen.wrap("Any other line is Groovy, in which the tree is t: try solve(t).objective, or paste a defineLoss"
                + " block. Tab completes, Ctrl-R searches the history, and Ctrl-C cancels.");
    }

    static void one(Screen screen, String word) {
        Command command = Command.named(word)
                .orElseThrow(() -> new InvalidInputException(Text.unknown("command", word, Command.words())));
        screen.wrap(command.usage());
        screen.wrap("  " + command.summary + detail(command));
        if (!command.keys().isEmpty()) {
            screen.wrap("  Keys: " + String.join(", ", command.keys()));
        }
        screen.print("  Example: " + command.example);
    }

    private static String detail(Command command) {
        return switch (command) {
            case NODE ->
                " Without y it has no loss. With parent it gets an edge, which lambda, mu and order then price."
                        + " Nodes that all have an x form a chain by x.";
            case EDGE -> " A price of inf is a hard order, and a price left out comes from the order.";
            case LOSS, ORDER -> " The command plugins lists them all.";
            case SHOW -> " The column edge gives each edge's state, such as 1 < 2, as the edge is directed.";
            case TRACE -> " t is the new edge's dual; x and z are the optimal pair so far, in the order added.";
            case SOURCE -> " A file is Groovy if its name ends in .groovy.";
            case QUIT -> " Unsaved work goes to a file, whose name is shown.";
            default -> "";
        };
    }
}
