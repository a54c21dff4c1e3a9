package org.asra.engine;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.asra.InvalidInputException;

/**
 * Turns the scores of several classes into probabilities. Each class has the model of its own score, fitted against the
 * rest, and their predictions are scaled to sum to 1. A prediction costs O(log blocks) for each class.
 * Immutable and safe to share between threads.
 *
 * @param models each class's model, in the order in which scores are given
 */
public record Classifier(Map<String, Model> models) {
    /** Refuses fewer than two classes, or a fit outside [0, 1], with an {@link InvalidInputException}. */
    public Classifier {
        if (models.size() < 2) {
            throw new InvalidInputException("a classifier needs at least two classes");
        }
        models.forEach((name, model) -> {
            if (model.blocks().stream().anyMatch(block -> block.fit() < 0 || block.fit() > 1)) {
                throw new InvalidInputException("the fits of the class '" + name + "' must lie from 0 to 1");
            }
        });
        models = Collections.unmodifiableMap(new LinkedHashMap<>(models));
    }

    /** Returns each class's probability by the default rules, {@link Model.Between#LINEAR} and {@link Model.Outside#CLIP}. */
    public double[] predict(double... scores) {
        return predict(scores, Model.Between.LINEAR, Model.Outside.CLIP);
    }

    /**
     * Returns each class's probability. They are equal shares where every model predicts 0, and NaN where any predicts NaN.
     *
     * @throws InvalidInputException for the wrong number of scores, or as {@link Model.Outside#ERROR} asks
     */
    public double[] predict(double[] scores, Model.Between between, Model.Outside outside) {
        if (scores.length != models.size()) {
            throw new InvalidInputException("a prediction needs one score for each of " + models.keySet() + ", not "
                    + scores.length + " in all");
        }
        double[] shares = new double[scores.length];
        double sum = 0;
        int index = 0;
        for (Model model : models.values()) {
            shares[index] = model.predict(scores[index], between, outside);
            sum += shares[index++];
        }
        double total = sum;
        Arrays.setAll(shares, at -> total == 0 ? 1.0 / shares.length : shares[at] / total);
        return shares;
    }
}
