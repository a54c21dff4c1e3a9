package org.asra.app.script;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.asra.InvalidInputException;
import org.asra.Solution;
import org.asra.Stage;
import org.asra.Values;
import org.asra.analysis.export.BlockTable;
import org.asra.analysis.export.Exports;
import org.asra.analysis.export.Plots;
import org.asra.analysis.export.Summary;
import org.asra.analysis.fit.Fit;
import org.asra.app.tree.Fitted;
import org.asra.app.tree.Predictor;
import org.asra.app.tree.Session;

/** A fit, as a script holds it. Later edits of its tree, or of what its loss reads, leave it as it is. */
public final class ScriptFit {
    private final Fitted fitted;
    private final Session session;

    ScriptFit(Fitted fitted, Session session) {
        this.fitted = fitted;
        this.session = session;
    }

    /** Returns a node's fit, for {@code fit[id]}. */
    public double getAt(Object id) {
        return fitted.fit(fitted.nodeNamed(Words.text(id)));
    }

    /** Groovy would otherwise take {@code fit['a']} for a property. */
    public double getAt(String id) {
        return getAt((Object) id);
    }

    public double dual(Object from, Object to) {
        return fitted.dual(Words.text(from), Words.text(to));
    }

    public int block(Object id) {
        return fitted.block(fitted.nodeNamed(Words.text(id)));
    }

    /** Returns the lower and the upper edge of the band at a node. */
    public List<Double> band(Object id) {
        return fitted.band(fitted.nodeNamed(Words.text(id)));
    }

    /** Returns each node's fit, in the order of the tree's ids. */
    public List<Double> getValues() {
        return fitted.nodes().mapToObj(fitted::fit).collect(Collectors.toCollection(ArrayList::new));
    }

    /** Returns the number of blocks. */
    public int getBlocks() {
        return fitted.whole().blockCount();
    }

    /** Returns a row for each block. */
    public List<BlockTable.Row> getBlockTable() {
        return BlockTable.of(fitted.whole());
    }

    /** Writes those rows as CSV. */
    public void exportBlocks(Object file) {
        BlockTable.write(fitted.whole(), session.writable(Words.file(file)));
    }

    public double getObjective() {
        return fitted.whole().objective();
    }

    public String getSolver() {
        return fitted.whole().solver();
    }

    public boolean isCertified() {
        return fitted.whole().isCertified();
    }

    /** Returns what the order chose, such as a peak or a lambda. */
    public String getChoice() {
        return IntStream.range(0, solutions().size())
                .mapToObj(fitted.whole()::choice)
                .filter(choice -> !choice.isEmpty())
                .collect(Collectors.joining("; "));
    }

    /** Returns what the order chose by name, as in the JSON output. With groups, that comes under each group's name. */
    public Map<String, ?> getChosen() {
        Fit fit = fitted.whole();
        return fit.dataset().groupColumn().isEmpty()
                ? fit.chosen(0)
                : fit.dataset()
                        .byName(IntStream.range(0, solutions().size())
                                .mapToObj(fit::chosen)
                                .toList());
    }

    /** Returns a map for each node that ASRA added, with the fields of the JSON trace. */
    public List<Map<String, Object>> getTrace() {
        if (fitted.whole().trace().isEmpty()) {
            throw new InvalidInputException("this fit has no trace; ask for one with solve(t, trace: true)");
        }
        // Each group has one stage for each of its nodes.
        Iterator<Stage> stages = fitted.whole().trace().iterator();
        List<Map<String, Object>> entries = new ArrayList<>();
        for (Solution solution : solutions()) {
            for (int added = 0; added < solution.problem().size(); added++) {
                entries.add(entry(solution, stages.next()));
            }
        }
        return entries;
    }

    public ScriptModel getModel() {
        return new ScriptModel(new Predictor(fitted.model(), session));
    }

    /** Writes CSV or JSON, by the file's extension. */
    public void export(Object file) {
        Exports.write(fitted.whole(), session.writable(Words.file(file)));
    }

    /** Writes SVG or PNG, by the file's extension. */
    public void plot(Object file) {
        Plots.write(fitted.whole(), session.writable(Words.file(file)));
    }

    @Override
    public String toString() {
        return Summary.of(fitted.whole()).strip();
    }

    private static Map<String, Object> entry(Solution solution, Stage stage) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("added", solution.problem().id(stage.node()));
        entry.put("t", stage.steps().stream().map(Stage.Step::t).toList());
        entry.put("fit", listOf(stage.fit()));
        entry.put("dual", listOf(stage.dual()));
        return entry;
    }

    private List<Solution> solutions() {
        return fitted.whole().solutions();
    }

    private static List<Double> listOf(Values values) {
        return Arrays.stream(values.toArray()).boxed().toList();
    }
}
