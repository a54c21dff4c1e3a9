package org.asra.app.script;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.asra.InvalidInputException;
import org.asra.analysis.export.PathExport;
import org.asra.analysis.export.Plots;
import org.asra.analysis.export.Summary;
import org.asra.analysis.fit.BlockLosses;
import org.asra.analysis.fit.LambdaTable;
import org.asra.analysis.fit.PathTable;
import org.asra.app.tree.Session;
import org.asra.engine.LambdaPath;

/** The fits over a range of lambda or of blocks, as a script holds them. */
public final class ScriptPath {
    private final PathTable table;
    private final Session session;

    ScriptPath(PathTable table, Session session) {
        this.table = table;
        this.session = session;
    }

    public List<LambdaPath.Point> getPoints() {
        return only().points();
    }

    /** Returns the point that cross-validation picks. */
    public LambdaPath.Point getBest() {
        return only().best();
    }

    /** Returns each group's path by its name. */
    public Map<String, LambdaPath> getGroups() {
        if (table instanceof LambdaTable lambdas) {
            return lambdas.paths();
        }
        throw new InvalidInputException("the path of segments has no lambdas; write path.losses");
    }

    /** Returns the least loss for each number of blocks; with groups, such a list under each group's name. */
    public Object getLosses() {
        if (table instanceof BlockLosses losses) {
            return losses.groupColumn().isPresent()
                    ? losses.paths()
                    : Objects.requireNonNull(losses.paths().get(""));
        }
        throw new InvalidInputException("only the path of segments has losses by blocks; write path.points");
    }

    /** Writes CSV or JSON, by the file's extension. */
    public void export(Object file) {
        session.export(Words.file(file), format -> out -> PathExport.write(table, format, out));
    }

    /** Draws the path as SVG or PNG. */
    public void plot(Object file) {
        Plots.write(table, session.writable(Words.file(file)));
    }

    @Override
    public String toString() {
        return Summary.of(table);
    }

    private LambdaPath only() {
        if (getGroups().size() > 1) {
            throw new InvalidInputException("each group has a path of its own; write path.groups['NAME'].best()");
        }
        return getGroups().values().iterator().next();
    }
}
