package org.asra.engine.internal.pipeline;

import org.asra.Forest;
import org.asra.Prices;
import org.asra.Problem;

/** Sums the objective, with Neumaier's compensation so that a million terms lose no digits. */
final class Objective {
    private double sum;
    private double lost;

    private Objective() {}

    static double of(Problem problem, Prices prices, double[] fit) {
        Objective objective = new Objective();
        for (int node = 0; node < fit.length; node++) {
            if (problem.isObserved(node)) {
                objective.add(problem.weights().get(node)
                        * problem.loss(node).value(fit[node], problem.y().get(node)));
            }
        }
        Forest forest = problem.forest();
        for (int edge = 0; edge < forest.edgeCount(); edge++) {
            double fall = fit[forest.from(edge)] - fit[forest.to(edge)];
            double price = (fall > 0 ? prices.lambda() : prices.mu()).get(edge);
            if (fall != 0 && price != 0) { // 0 · ∞ is 0 here
                objective.add(price * Math.abs(fall));
            }
        }
        return Double.isFinite(objective.sum) ? objective.sum + objective.lost : objective.sum;
    }

    private void add(double term) {
        double next = sum + term;
        lost += Math.abs(sum) >= Math.abs(term) ? (sum - next) + term : (term - next) + sum;
        sum = next;
    }
}
