package org.asra.engine.internal.search;

import java.util.function.DoubleConsumer;
import org.asra.Problem;

/** The held-out loss of each lambda of a grid, over {@link Folds}. It costs one solve for each lambda and fold. */
public final class CrossValidation {
    /** The usual number of folds. */
    public static final int FOLDS = 5;

    /** Held-out losses this close, as a share of their size, differ by rounding alone. */
    private static final double TIE = 0x1p-40;

    private final double[] lambdas;
    private final double[] losses;
    // A rate fitted as exactly 0 makes a held-out success infinitely unlikely, at times under every lambda. Such
    // nodes are counted apart, so that the finite rest can still decide.
    private final int[] infinite;
    private final double[] finiteInUnits;

    /** Runs it over rising lambdas, or if there are none over the family's {@link LambdaFamily#grid}, and reports the share that is done. */
    public CrossValidation(LambdaFamily family, int foldCount, double[] given, DoubleConsumer progress) {
        Problem problem = family.problem();
        Folds folds = new Folds(problem, foldCount);
        Units units = new Units(problem);
        lambdas = given.length > 0 ? given.clone() : family.grid();
        losses = new double[lambdas.length];
        infinite = new int[lambdas.length];
        finiteInUnits = new double[lambdas.length];
        for (int fold = 0; fold < folds.count(); fold++) {
            Problem training = folds.without(fold);
            for (int index = 0; index < lambdas.length; index++) {
                Midpoints predictions = new Midpoints(family.solve(training, lambdas[index]));
                for (int node = 0; node < problem.size(); node++) {
                    if (folds.holdsOut(fold, node)) {
                        add(index, problem, units, node, predictions.at(node));
                    }
                }
                progress.accept((fold + (index + 1.0) / lambdas.length) / folds.count());
            }
        }
    }

    /** Returns the number of lambdas. */
    public int size() {
        return lambdas.length;
    }

    /** Returns a lambda; they rise with the index. */
    public double lambda(int index) {
        return lambdas[index];
    }

    /** Returns the sum of the weighted losses of the held-out nodes. */
    public double loss(int index) {
        return losses[index];
    }

    /** Returns the index of the least held-out loss, and of equals the last: the simplest fit. */
    public int best() {
        int best = lambdas.length - 1;
        for (int index = best - 1; index >= 0; index--) {
            double toBeat = finiteInUnits[best] - TIE * Math.abs(finiteInUnits[best]);
            if (infinite[index] == infinite[best] ? finiteInUnits[index] < toBeat : infinite[index] < infinite[best]) {
                best = index;
            }
        }
        return best;
    }

    private void add(int index, Problem problem, Units units, int node, double prediction) {
        losses[index] += problem.weights().get(node)
                * problem.loss(node).value(prediction, problem.y().get(node));
        double loss = units.loss(node, prediction);
        if (Double.isFinite(loss)) {
            finiteInUnits[index] += loss;
        } else {
            infinite[index]++;
        }
    }
}
