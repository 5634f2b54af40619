package org.otolith.core.optimise;

/**
 * Where a minimisation ended. The objective was last evaluated at this point, so its state describes it.
 *
 * @param gradient the largest absolute derivative among the parameters that are not held at a bound
 */
public record Minimum(Outcome outcome, double value, double gradient, int evaluations) {

    /** Why the search stopped. */
    public enum Outcome {
        CONVERGED,
        SINGULAR,
        INFEASIBLE_START,
        NO_PROGRESS,
        TOO_MANY_EVALUATIONS
    }
}
