package org.otolith.core.estimator.catchatage.model;

import java.util.List;

/** One share of the objective, on the scale of twice a negative log likelihood, bound to one data set. */
public interface LikelihoodPart {

    /** Sets this part's own parameters, if it has any, to suit the projected population. */
    default void startAt(CohortKernel kernel, double[] x) {}

    /** Returns this part's value; adds its derivatives by cell to the kernel, and by parameter to the gradient. */
    double evaluate(CohortKernel kernel, double[] x, double[] gradient);

    /** Adds its curvature at the point last evaluated: through the cells, or directly to B, where H = B + Bᵀ. */
    void addCurvature(CohortKernel kernel, CohortCurvature curvature, double[][] halfHessian);

    /** What an analyst should know of how this part took the data, or of the point last evaluated. */
    default List<String> warnings() {
        return List.of();
    }
}
