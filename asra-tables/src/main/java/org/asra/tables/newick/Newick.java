package org.asra.tables.newick;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.asra.InvalidInputException;
import org.asra.tables.Cells;
import org.asra.tables.io.SizeLimits;
import org.asra.tables.io.Source;
import org.asra.tables.io.Text;
import org.asra.tables.numbers.Numerals;

/** A tree in the Newick format. Its nodes are numbered as they open, so parents come first. Read with no recursion. */
public final class Newick {
    private static final String PUNCTUATION = "()[]':;,";

    private final String name;
    private final String text;
    private final List<String> labels = new ArrayList<>();
    private final BitSet inner = new BitSet();
    private int[] parents = new int[16];
    private double[] lengths = new double[16];
    private int at;

    private Newick(String name, String text) {
        this.name = name;
        this.text = text;
    }

    /** Reads the one tree that a source holds, or throws an {@link InvalidInputException} with the line and column. */
    public static Newick read(Source source) {
        Newick tree = new Newick(source.name(), source.text());
        tree.parse();
        return tree;
    }

    /** Returns the name of the file. */
    public String name() {
        return name;
    }

    /** Returns the number of nodes. */
    public int size() {
        return labels.size();
    }

    /** Returns a node's label, which may be empty. */
    public String label(int node) {
        return labels.get(node);
    }

    /** Returns a node's parent; node 0 is the root, and has −1. */
    public int parent(int node) {
        return parents[node];
    }

    /** Returns the length of the branch above a node, or NaN if none is given. */
    public double length(int node) {
        return lengths[node];
    }

    /** Returns whether a node has no children. */
    public boolean isLeaf(int node) {
        return !inner.get(node);
    }

    private void parse() {
        if (text.stripLeading().regionMatches(true, 0, "#nexus", 0, "#nexus".length())) {
            throw new InvalidInputException(name + " is a NEXUS file. Export its tree as Newick");
        }
        if (peek() < 0) {
            throw fault("there is no tree");
        }
        int node = descend(add(-1));
        for (describe(node); parents[node] >= 0; describe(node)) {
            if (take(',')) {
                node = descend(add(parents[node]));
            } else if (take(')')) {
                node = parents[node];
            } else {
                throw fault(peek() < 0 || peek() == ';' ? "a '(' is never closed" : unexpected());
            }
        }
        boolean ended = take(';');
        if (peek() >= 0) {
            throw fault(ended ? "more follows the tree's ';'. Keep one tree in the file" : unexpected());
        }
    }

    /** Opens a first child for each '(', and returns the leaf that this ends at. */
    private int descend(int top) {
        int node = top;
        while (take('(')) {
            inner.set(node);
            node = add(node);
        }
        return node;
    }

    private int add(int parent) {
        int node = labels.size();
        if (node == parents.length) {
            parents = Arrays.copyOf(parents, 2 * node);
            lengths = Arrays.copyOf(lengths, 2 * node);
        }
        labels.add("");
        parents[node] = parent;
        lengths[node] = Double.NaN;
        return node;
    }

    private void describe(int node) {
        String label = peek() == '\'' || peek() == '"' ? quoted() : bare().replace('_', ' ');
        if (label.length() > SizeLimits.CELL_LENGTH) {
            throw fault("a label is longer than the limit of " + SizeLimits.CELL_LENGTH + " characters");
        }
        labels.set(node, Cells.clean(label));
        if (take(':')) {
            String length = bare();
            if (!length.isEmpty()) {
                lengths[node] = Numerals.parse(length, '.')
                        .orElseThrow(() -> fault("the branch length " + Text.quote(length) + " is not a number"));
            }
        }
    }

    private String quoted() {
        char quote = text.charAt(at);
        StringBuilder label = new StringBuilder();
        do {
            int close = text.indexOf(quote, at + 1);
            if (close < 0) {
                throw fault("a quote is never closed");
            }
            label.append(text, at + 1, close + 1);
            at = close + 1;
        } while (at < text.length() && text.charAt(at) == quote); // a doubled quote stands for one
        return label.substring(0, label.length() - 1);
    }

    /** Reads up to the next punctuation. Spaces inside are kept, though the format forbids them, as many programs do. */
    private String bare() {
        int start = peek() < 0 ? text.length() : at;
        while (at < text.length() && PUNCTUATION.indexOf(text.charAt(at)) < 0 && text.charAt(at) >= ' ') {
            at++;
        }
        return text.substring(start, at).strip();
    }

    private boolean take(char c) {
        boolean found = peek() == c;
        at += found ? 1 : 0;
        return found;
    }

    /** Skips spaces and comments, which may nest, and returns the next character, or −1 at the end. */
    private int peek() {
        int opened = at;
        int depth = 0;
        for (; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '[') {
                opened = depth++ == 0 ? at : opened;
            } else if (c == ']' && depth > 0) {
                depth--;
            } else if (depth == 0 && !Cells.isBlank(c)) {
                return c;
            }
        }
        if (depth > 0) {
            at = opened;
            throw fault("a comment's '[' is never closed");
        }
        return -1;
    }

    private String unexpected() {
        return "unexpected " + Text.quote(text.substring(at, at + 1))
                + ". Check the brackets, and put quotes round a label that holds any of " + PUNCTUATION;
    }

    private InvalidInputException fault(String cause) {
        String before = text.substring(0, at).replace("\r\n", "\n").replace('\r', '\n');
        long line = 1 + before.chars().filter(c -> c == '\n').count();
        return new InvalidInputException(
                name + ", line " + line + ", column " + (before.length() - before.lastIndexOf('\n')) + ": " + cause);
    }
}
