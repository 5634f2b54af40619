package org.otolith.core.estimator.catchatage;

import org.otolith.core.estimator.cohort.SurveyIndex;

/** A survey's sum of squares, times its weight λ against the kill's (Radomski et al. 2005, eqs. 2 and 3). */
record SurveySquares(SurveyIndex index, double weight) implements LikelihoodPart {

    @Override
    public void startAt(CohortKernel kernel, double[] x) {
        index.startAt(kernel.logNumbers, x);
    }

    @Override
    public double evaluate(CohortKernel kernel, double[] x, double[] gradient) {
        return index.addSquares(weight, kernel.logNumbers, x, kernel.byLogNumbers, gradient);
    }

    @Override
    public void addCurvature(CohortCurvature curvature) {
        curvature.addIndex(index::parameter, weight);
    }
}
