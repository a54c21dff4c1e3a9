package org.asra.app.tree;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.asra.InvalidInputException;
import org.asra.analysis.dataset.Axes;
import org.asra.analysis.dataset.Columns;

/** The edits of a {@link Tree}, in the words of the node table. One that is refused changes nothing. */
public final class Editor {
    /** The keys of an edge. Given for a node, they go to the one edge that enters it, as in a table. */
    public static final List<String> EDGE_KEYS = List.of("lambda", "mu", "order");

    /** The keys of a node. */
    public static final List<String> NODE_KEYS = Stream.concat(
                    Stream.of("y", "weight", "loss", "lower", "upper", "parent", "x", "group"), EDGE_KEYS.stream())
            .toList();

    /** Starts the key of a column that is new, or that has the name of another key. */
    private static final String COLUMN = "column.";

    private final Tree tree;
    private final KnownPlugins plugins;
    private final Consumer<String> notes;
    /** A script may list a thousand pairs both ways, so each kind of note comes once. */
    private final Set<String> noted = new HashSet<>();

    public Editor(Tree tree, KnownPlugins plugins, Consumer<String> notes) {
        this.notes = notes;
        this.tree = tree;
        this.plugins = plugins;
    }

    /** Adds a node. An edge may have named it already. */
    public void addNode(String id, Map<String, String> keys) {
        Map<String, Double> cells = new HashMap<>();
        Fields fields = nodeFields(id, keys, cells);
        edit(() -> {
            int known = graph().find(id);
            if (known >= 0 && graph().node(known).declared()) {
                throw new InvalidInputException("there is already a node " + id + "; set changes it");
            }
            startIfEmpty(fields.text("x", ""));
            boolean placed = !axes().hasSeveralX()
                    && !fields.text("x", "").isEmpty()
                    && fields.text("parent", "").isEmpty();
            keepByX(placed && (graph().nodeCount() == 0 || tree.settings().byX()));
            change(known >= 0 ? known : name(id, groupOf(id, fields)), fields, cells);
        });
    }

    /** Changes the given keys of a node. */
    public void setNode(String id, Map<String, String> keys) {
        Map<String, Double> cells = new HashMap<>();
        Fields fields = nodeFields(id, keys, cells);
        edit(() -> change(graph().nodeNamed(id), fields, cells));
    }

    /** Removes a node and its edges. A chain by x closes the gap. */
    public void removeNode(String id) {
        edit(() -> {
            int node = graph().nodeNamed(id);
            if (tree.settings().byX()) {
                ChainByX.unlink(tree, node);
            }
            for (int edge : graph().edgesAt(node)) {
                cut(edge);
            }
            tree.putNode(node, null);
        });
    }

    /** Adds an edge, beside any that joins the same nodes. Its nodes may be added later. */
    public void addEdge(String from, String to, Map<String, String> keys) {
        Fields fields = new Fields(keys, EDGE_KEYS, "an edge");
        edit(() -> {
            startIfEmpty("");
            int start = name(from, groupOf(to));
            int end = name(to, groupOf(from));
            int known = graph().find(start, end);
            if (known >= 0 && tree.settings().byX()) {
                price(known, fields);
                return;
            }
            price(join(start, end, Edge.PLAIN), fields);
            if (known >= 0 && noted.add("repeated")) {
                notes.accept("there is already an edge " + graph().name(known)
                        + ", so their prices add; set changes an edge");
            } else if (graph().find(end, start) >= 0 && noted.add("both ways")) {
                notes.accept(
                        from + " and " + to
                                + " are now joined both ways. Such a pair pays the prices of both edges, and a hard order makes it equal");
            }
        });
    }

    /** Changes the given keys of an edge, and of any that repeat it. */
    public void setEdge(String from, String to, Map<String, String> keys) {
        Fields fields = new Fields(keys, EDGE_KEYS, "an edge");
        edit(() -> Arrays.stream(graph().edgesNamed(from, to)).forEach(edge -> price(edge, fields)));
    }

    public void removeEdge(String from, String to) {
        edit(() -> {
            keepByX(false);
            Arrays.stream(graph().edgesNamed(from, to)).forEach(this::cut);
        });
    }

    /** Changes some of the tree's {@link Settings#KEYS}; an empty value restores the default. */
    public void setDefaults(Map<String, String> keys) {
        Settings settings = tree.settings().with(keys);
        EditChecks.check(settings, plugins);
        if (keys.containsKey("loss")) {
            graph().nodes().forEach(node -> EditChecks.check(graph().node(node), settings, plugins));
            RowChecks.checkAll(graph(), settings, plugins);
        }
        tree.put(settings);
    }

    /** Changes the bounds on every fit, which have the keys lower and upper. */
    public void setBounds(Map<String, String> keys) {
        List<String> known = List.of("lower", "upper");
        Fields fields = new Fields(keys, known, "bounds");
        setDefaults(
                known.stream().filter(fields::has).collect(Collectors.toMap(key -> key, key -> fields.text(key, ""))));
    }

    /** Returns a node's own keys, and puts the values for columns, the tree's or those that its loss names, in cells. */
    private Fields nodeFields(String id, Map<String, String> keys, Map<String, Double> cells) {
        int slot = graph().find(id);
        String own = Columns.find("loss", keys.keySet())
                .map(keys::get)
                .orElse(slot < 0 ? "" : graph().node(slot).loss());
        List<String> named = RowChecks.columnsOf(
                plugins, Fields.cell(own).isEmpty() ? tree.settings().loss() : own);
        Map<String, String> rest = new LinkedHashMap<>();
        String[] point = new String[axes().predictors().size()];
        Arrays.fill(point, "");
        keys.forEach((key, value) -> {
            String lowerCase = key.toLowerCase(Locale.ROOT);
            Optional<String> inLoss = Columns.find(key, named);
            if (lowerCase.startsWith(COLUMN)) {
                cells.put(key.substring(COLUMN.length()), Fields.parse(key, Fields.cell(value)));
            } else if (NODE_KEYS.contains(lowerCase)) {
                rest.put(key, value);
                if (List.of("x", "y", "weight").contains(lowerCase)) {
                    inLoss.ifPresent(column -> cells.put(column, Fields.parse(key, Fields.cell(value))));
                }
            } else if (Coordinates.axisNamed(key, axes()) >= 0) {
                point[Coordinates.axisNamed(key, axes())] = value;
                inLoss.ifPresent(column -> cells.put(column, Fields.parse(key, Fields.cell(value))));
            } else if (inLoss.isPresent()
                    || graph().nodes().anyMatch(node -> graph().node(node).row().has(key))) {
                cells.put(key, Fields.parse(key, Fields.cell(value)));
            } else {
                rest.put(key, value);
            }
        });
        if (Arrays.stream(point).anyMatch(x -> !x.isEmpty()) && rest.put("x", String.join("\n", point)) != null) {
            throw new InvalidInputException("give each x by its name, or give x once for each, but not both");
        }
        if (NODE_KEYS.containsAll(rest.keySet())) {
            return new Fields(rest, NODE_KEYS, "a node");
        }
        // A key may be mistyped, so the message needs every name that would have been taken.
        List<String> columns = Row.columns(graph().rows()).names();
        List<String> known = Stream.of(NODE_KEYS, named, columns)
                .flatMap(List::stream)
                .distinct()
                .toList();
        return new Fields(rest, known, "a node");
    }

    private void change(int slot, Fields fields, Map<String, Double> cells) {
        Node old = graph().node(slot);
        List<Double> point =
                fields.has("x") ? Coordinates.parse(fields.text("x", ""), old.point(), axes()) : old.point();
        Node node = new Node(
                old.id(),
                old.label(),
                fields.text("group", old.group()),
                fields.has("x") && point.isEmpty() ? Fields.place("x", fields.text("x", ""), axes().first()) : old.x(),
                point,
                fields.number("y", old.y()),
                fields.number("weight", old.weight()),
                fields.number("lower", old.lower()),
                fields.number("upper", old.upper()),
                fields.text("loss", old.loss()),
                old.row().with(cells),
                true);
        EditChecks.check(node, tree.settings(), plugins);
        RowChecks.check(List.of(node), tree.settings(), plugins);
        boolean regrouped = !node.group().equals(old.group());
        if (tree.settings().byX() && (fields.has("x") || regrouped)) {
            if (Double.isNaN(node.x())) {
                throw new InvalidInputException("node " + node.id() + " is in a chain by x, and so needs an x");
            }
            Edge entering = ChainByX.unlink(tree, slot);
            tree.putNode(slot, node);
            ChainByX.link(tree, slot, entering);
        } else if (regrouped && graph().edgesAt(slot).length > 0) {
            throw new InvalidInputException("node " + node.id() + " has edges, and so cannot leave its group");
        } else {
            tree.putNode(slot, node);
        }
        if (fields.has("parent")) {
            setParent(slot, fields.text("parent", ""));
        }
        if (fields.hasAny(EDGE_KEYS)) {
            int[] into = graph().edgesInto(slot);
            if (into.length != 1) {
                throw new InvalidInputException("lambda, mu and order belong to an edge, but "
                        + (into.length == 0 ? "no edge enters" : into.length + " edges enter") + " node " + node.id()
                        + "; name both ends of the edge");
            }
            price(into[0], fields);
        }
    }

    private void setParent(int node, String parent) {
        int[] into = graph().edgesInto(node);
        if (into.length > 1) {
            throw new InvalidInputException(
                    into.length + " edges enter node " + graph().id(node) + ", so it has no one parent to change");
        }
        boolean isRoot = parent.isEmpty()
                || parent.equals(graph().id(node))
                || (parent.equals("-1") && graph().find(parent) < 0);
        Edge entering = Edge.PLAIN;
        for (int edge : into) {
            entering = graph().edge(edge).withTie(false);
            keepByX(false);
            cut(edge);
        }
        if (!isRoot) {
            int above = name(parent, graph().node(node).group());
            EditChecks.checkNoCycle(graph(), above, node);
            join(above, node, entering);
        }
    }

    private int join(int from, int to, Edge edge) {
        EditChecks.checkJoinable(graph(), tree.settings(), from, to);
        keepByX(false);
        int slot = graph().reserve(from, to);
        tree.putEdge(slot, edge);
        return slot;
    }

    /** Removes an edge, and with it any node that nothing else had named. */
    private void cut(int edge) {
        tree.putEdge(edge, null);
        for (int node : new int[] {graph().from(edge), graph().to(edge)}) {
            if (!graph().node(node).declared() && graph().edgesAt(node).length == 0) {
                tree.putNode(node, null);
            }
        }
    }

    private void price(int slot, Fields fields) {
        Edge old = graph().edge(slot);
        // A new order would have no effect if the prices given earlier still won over it.
        Edge kept = fields.has("order") ? Edge.PLAIN : old;
        Edge edge = new Edge(
                fields.number("lambda", kept.lambda()),
                fields.number("mu", kept.mu()),
                fields.text("order", old.order()),
                old.length(),
                old.tied());
        EditChecks.check(edge, plugins);
        tree.putEdge(slot, edge);
    }

    /** Returns the slot of a node, which is undeclared if it is new. */
    private int name(String id, String group) {
        if (id.isBlank()) {
            throw new InvalidInputException("a node needs an id");
        }
        int slot = graph().reserve(id);
        if (!graph().holds(slot)) {
            tree.putNode(slot, Node.undeclared(id, group));
        }
        return slot;
    }

    private String groupOf(String id) {
        int slot = graph().find(id);
        return slot < 0 ? "" : graph().node(slot).group();
    }

    private String groupOf(String id, Fields fields) {
        String group = fields.text("group", groupOf(fields.text("parent", "")));
        String other = graph().nodes()
                .limit(1)
                .mapToObj(slot -> graph().node(slot).group())
                .findAny()
                .orElse("");
        if (group.isEmpty() && !other.isEmpty()) {
            throw new InvalidInputException("this tree has groups, so node " + id + " needs a group or a parent");
        }
        return group;
    }

    /** The first node says how many x there are. */
    private void startIfEmpty(String x) {
        if (graph().nodeCount() == 0) {
            tree.put(tree.settings().withAxes(Coordinates.axesFor(x, axes())));
        }
    }

    private Axes axes() {
        return tree.settings().axes();
    }

    private void keepByX(boolean byX) {
        tree.put(tree.settings().withByX(byX));
    }

    private void edit(Runnable body) {
        tree.change("an edit", body);
    }

    private SlotGraph graph() {
        return tree.graph();
    }
}
