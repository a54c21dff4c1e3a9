package org.asra.analysis.dataset;

import java.util.List;
import org.asra.Values;

/**
 * What is known of each node. NaN, or an empty spec, stands for the default. The lists may be lazy, and never change.
 *
 * @param ids the names
 * @param y the observations
 * @param weights the weights of the losses
 * @param lower the lower bounds
 * @param upper the upper bounds
 * @param losses the specs of the nodes' own losses
 */
public record Nodes(List<String> ids, Values y, Values weights, Values lower, Values upper, List<String> losses) {}
