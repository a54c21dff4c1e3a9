package org.asra.plot;

import java.util.Optional;
import org.asra.Solution;
import org.asra.engine.Band;
import org.asra.engine.Scores;

/**
 * What one panel of a reliability diagram shows.
 *
 * @param title the name of the forecast, and of its group
 * @param recalibrated the solution of a chain whose x is the forecast
 */
public record Reliability(String title, Solution recalibrated, Scores scores, Optional<Band> band) {}
