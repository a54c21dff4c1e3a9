package org.asra;

import java.util.List;

/**
 * What ASRA did to add one node, and the optimal pair that resulted. Nodes are added in the order of their ranks in
 * the {@link Forest}. Duals, states and t all refer to edges as the problem directs them.
 *
 * @param node the node added
 * @param steps the search for the new edge's dual; empty if t₀ = 0 was the answer
 * @param fit the fit of the nodes added so far, in the order added
 * @param dual the duals of the edges added so far, in the order added
 */
public record Stage(int node, List<Step> steps, Values fit, Values dual) {
    /** Copies the list. */
    public Stage {
        steps = List.copyOf(steps);
    }

    /**
     * One call of the paper's update⁻ or update⁺.
     *
     * @param t the new edge's dual after this step
     * @param changes the older edges whose state this step changed
     */
    public record Step(double t, List<Change> changes) {
        /** Copies the list. */
        public Step {
            changes = List.copyOf(changes);
        }
    }

    /**
     * A change to the active set.
     *
     * @param edge the edge i → j
     * @param state its new state: negative for x_i &lt; x_j, zero for x_i = x_j, positive for x_i &gt; x_j
     */
    public record Change(int edge, int state) {}
}
