package org.asra.app.script;

import java.util.List;
import java.util.Map;
import org.asra.analysis.export.BlockTable;
import org.asra.analysis.export.CalibrationExport;
import org.asra.analysis.export.Plots;
import org.asra.analysis.export.Summary;
import org.asra.analysis.fit.Calibration;
import org.asra.app.tree.Front;
import org.asra.app.tree.Predictor;
import org.asra.app.tree.Session;

/** Forecasts with their scores and recalibrations, as a script holds them. */
public final class ScriptCalibration {
    private final Calibration calibration;
    private final Session session;

    ScriptCalibration(Calibration calibration, Session session) {
        this.calibration = calibration;
        this.session = session;
    }

    /** Returns a map for each row that {@code asra calibrate} prints. */
    public List<Map<String, Object>> getScores() {
        return CalibrationExport.scores(calibration).rows();
    }

    /** Returns the rows of each forecast's blocks, under its name. */
    public Map<String, List<BlockTable.Row>> getBlockTable() {
        return BlockTable.of(calibration);
    }

    /** Writes those rows as CSV. */
    public void exportBlocks(Object file) {
        BlockTable.write(calibration, session.writable(Words.file(file)));
    }

    public ScriptModel getModel() {
        return new ScriptModel(new Predictor(session.speaking(Front.GROOVY, calibration::model), session));
    }

    /** Writes CSV or JSON, by the file's extension. */
    public void export(Object file) {
        session.export(Words.file(file), format -> out -> CalibrationExport.write(calibration, format, out));
    }

    /** Draws the reliability diagram as SVG or PNG. */
    public void plot(Object file) {
        Plots.write(calibration, session.writable(Words.file(file)));
    }

    @Override
    public String toString() {
        return Summary.of(calibration);
    }
}
