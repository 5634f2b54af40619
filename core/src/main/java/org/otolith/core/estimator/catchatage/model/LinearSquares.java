package org.otolith.core.estimator.catchatage.model;

import java.util.List;

/** The sum of the squares of some linear forms: a normal prior on each. */
public class LinearSquares extends SumOfSquares {

    private final List<LinearForm> forms;

    public LinearSquares(List<LinearForm> forms, ResidualWeight weighting) {
        super(Residuals.OF_PRIOR, weighting);
        this.forms = forms;
    }

    @Override
    public int count() {
        return forms.size();
    }

    @Override
    public double evaluate(CohortKernel kernel, double[] x, double[] gradient) {
        sum = 0;
        for (LinearForm form : forms) {
            double value = form.at(x);
            sum += value * value;
            form.addGradient(2 * weighting.weight * value, gradient);
        }
        return weighting.weight * sum;
    }

    @Override
    public void addCurvature(CohortKernel kernel, CohortCurvature curvature, double[][] halfHessian) {
        forms.forEach(form -> form.addCurvature(weighting.weight, halfHessian));
    }
}
