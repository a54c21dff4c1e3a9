package org.asra.app.repl;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.asra.app.tree.Calibrator;
import org.asra.app.tree.Editor;
import org.asra.app.tree.Workbench;

/**
 * A word of Groovy in the REPL, for help and for Tab.
 *
 * @param keys those that its call takes
 */
record ScriptWord(String name, String example, String summary, List<String> keys) {
    static final List<ScriptWord> ALL = List.of(
            word("t", "t[1].y", "The tree. It has ids, edges and columns, and takes the words that edit."),
            word("fit", "fit.values", "The last fit, with objective, blocks, chosen, model, export(FILE) and more."),
            word("_", "_ * 2", "The last value."),
            word("tree", "tree { node 1, y: 4 }", "A new tree, to which the words in the braces apply."),
            word(
                    "chain",
                    "chain([3, 1, 2], x: [1, 2, 5])",
                    "A new chain with these y.",
                    "x",
                    "id",
                    "weight",
                    "loss",
                    "lower",
                    "upper",
                    "lambda",
                    "mu",
                    "order",
                    "columns"),
            word(
                    "points",
                    "points(y: [3, 1], x: [dose: [1, 2], age: [40, 60]])",
                    "New nodes in order of several x.",
                    "y",
                    "x",
                    "falling",
                    "id",
                    "weight",
                    "loss",
                    "lower",
                    "upper",
                    "order",
                    "columns"),
            new ScriptWord("read", "read('flow.csv', y: 'volume')", "The tree in a table.", Workbench.READ_KEYS),
            word("open", "open('tree.json')", "A saved tree."),
            word("save", "t.save('tree.json')", "Save a tree."),
            word("copy", "u = t.copy()", "A tree that is edited apart."),
            word("column", "t.column('age')", "A loaded column, in the order of t.ids."),
            word("text", "t.text('zip')", "A loaded column, as it was written."),
            word("point", "t.point(1)", "A node's x, where there are several."),
            new ScriptWord("node", "node 2, y: 4, parent: 1", "Add a node.", Editor.NODE_KEYS),
            new ScriptWord("edge", "edge 1, 2, lambda: 3", "Add an edge.", Editor.EDGE_KEYS),
            new ScriptWord("set", "set 2, y: 7", "Change a node or an edge.", Editor.NODE_KEYS),
            word("remove", "remove(2)", "Remove a node or an edge."),
            word("loss", "loss huber(delta: 2)", "Set the default loss."),
            word("order", "order totalVariation(lambda: 1)", "Set the default order."),
            word("bounds", "bounds lower: 0", "Set bounds on every fit.", "lower", "upper"),
            new ScriptWord("solve", "solve(t, loss: absolute)", "A tree's fit.", Workbench.SOLVE_KEYS),
            new ScriptWord(
                    "path",
                    "path(t, lambdas: [1, 2], folds: 3)",
                    "The fits over a range of lambda: points and best.",
                    Workbench.PATH_KEYS),
            word("predict", "fit.model.predict(2.5)", "Apply a model to new x.", "between", "outside", "group"),
            word("target", "fit.model.target(0.5)", "The x at which a model reaches a value.", "between", "group"),
            new ScriptWord(
                    "calibrate",
                    "calibrate('odds.csv', x: 'p', y: 'won')",
                    "The scores and model of a file's forecasts, or of a tree's x.",
                    Calibrator.KEYS),
            word("readModel", "readModel('model.json')", "A saved model."),
            word("include", "include 'losses.groovy'", "Run another script."),
            word(
                    "defineLoss",
                    "defineLoss('cosh') { value { x, y -> cosh(x - y) }; derivative { x, y -> sinh(x - y) } }",
                    "Define a loss. The braces also take inverse, kinks, domain, observations and description."),
            word(
                    "defineOrder",
                    "defineOrder('gaps', price: 1) { lambda { from, to -> price / (to.x - from.x) }; mu 0 }",
                    "Define an order by the prices of a fall and of a rise."));

    static Optional<ScriptWord> named(String name) {
        return ALL.stream().filter(word -> word.name.equals(name)).findFirst();
    }

    /** Returns whether it is said only after a dot. */
    boolean isMember() {
        return example.contains("." + name + "(");
    }

    private static ScriptWord word(String name, String example, String summary, String... keys) {
        return new ScriptWord(name, example, summary, Arrays.asList(keys));
    }
}
