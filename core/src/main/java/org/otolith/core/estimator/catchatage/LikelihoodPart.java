package org.otolith.core.estimator.catchatage;

/** One series' share of the objective, bound to one data set. */
interface LikelihoodPart {

    /** Sets this part's own parameters, if it has any, to suit the projected population. */
    default void startAt(CohortKernel kernel, double[] x) {}

    /** Returns this part's value; adds its derivatives by cell to the kernel, and by its own parameters to the gradient. */
    double evaluate(CohortKernel kernel, double[] x, double[] gradient);

    /** Adds the weights of its residuals at the point last evaluated. */
    void addCurvature(CohortCurvature curvature);
}
