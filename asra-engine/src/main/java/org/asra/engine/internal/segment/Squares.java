package org.asra.engine.internal.segment;

import java.util.Arrays;
import org.asra.Values;
import org.asra.engine.internal.numerics.Pieces;

/** A series under a quadratic loss, where an atom costs weight · (x − mean)². Every segmentation pays the spread within it. */
final class Squares {
    /** Noise keeps its sum's sign for k rows about once in √k tries, so looking further costs more than it saves. */
    private static final int LOOKAHEAD = Integer.getInteger("la", 32);

    final Values weights;
    final double[] means;

    Squares(Series series) {
        double half = Pieces.curvature(series.problem.loss(0)) / 2;
        boolean even = series.atoms == series.rows && series.problem.weights().isConstant();
        weights = even ? Values.constant(series.atoms, half * series.weight(0)) : Values.generate(series.atoms, atom -> half * weight(series, atom));
        means = new double[series.atoms];
        Arrays.setAll(means, atom -> mean(series, atom));
    }

    /**
     * Returns false if no best segmentation has a block that starts at this atom, after one at this level. A block must gain
     * the penalty over that level. And the sum of its residuals from that level must keep one sign throughout, since the cut
     * would otherwise do better where the sign is lost. On noise, this rules out most cuts in a few steps each.
     */
    boolean mayStartBlock(int start, double level, double penalty) {
        double sign = Math.copySign(1, means[start] - level);
        double sum = 0;
        double weight = 0;
        for (int atom = start; atom < Math.min(means.length, start + LOOKAHEAD); atom++) {
            sum += sign * weights.get(atom) * (means[atom] - level);
            weight += weights.get(atom);
            if (sum < 0) {
                return false;
            }
            if (sum / weight * sum >= penalty) {
                return true;
            }
        }
        return true;
    }

    private static double weight(Series series, int atom) {
        double weight = 0;
        for (int row = series.firstRow(atom); row < series.firstRow(atom + 1); row++) { weight += series.weight(row); }
        return weight;
    }

    private static double mean(Series series, int atom) {
        int row = series.firstRow(atom);
        double weight = series.weight(row);
        double mean = series.y(row);
        while (++row < series.firstRow(atom + 1)) {
            weight += series.weight(row);
            mean += (series.y(row) - mean) * (series.weight(row) / weight);
        }
        return mean;
    }
}
