package org.otolith.core.estimator.catchatage.model;

import java.util.ArrayList;
import java.util.List;

/** Σ (x[j] − x[i])² / d over pairs of parameters that lie d steps apart: the assumption that they follow a random walk. */
public final class RandomWalk extends SumOfSquares {

    private final List<Step> steps = new ArrayList<>();

    private record Step(int from, int to, double weight) {}

    public RandomWalk(ResidualWeight weighting) {
        super(Residuals.OF_PRIOR, weighting);
    }

    /** A walk through the parameters from {@code first} to {@code last}, one step apart. */
    public static RandomWalk through(int first, int last, ResidualWeight weighting) {
        RandomWalk walk = new RandomWalk(weighting);
        for (int i = first; i < last; i++) {
            walk.link(i, i + 1, 1);
        }
        return walk;
    }

    public void link(int from, int to, int distance) {
        steps.add(new Step(from, to, 1.0 / distance));
    }

    @Override
    public int count() {
        return steps.size();
    }

    @Override
    public double evaluate(CohortKernel kernel, double[] x, double[] gradient) {
        sum = 0;
        for (Step step : steps) {
            double change = x[step.to()] - x[step.from()];
            sum += step.weight() * change * change;
            gradient[step.to()] += 2 * weighting.weight * step.weight() * change;
            gradient[step.from()] -= 2 * weighting.weight * step.weight() * change;
        }
        return weighting.weight * sum;
    }

    @Override
    public void addCurvature(CohortKernel kernel, CohortCurvature curvature, double[][] halfHessian) {
        for (Step step : steps) {
            double weight = weighting.weight * step.weight();
            halfHessian[step.from()][step.from()] += weight;
            halfHessian[step.to()][step.to()] += weight;
            halfHessian[step.to()][step.from()] -= 2 * weight;
        }
    }

    @Override
    protected void addFitted(Leverage leverage) {
        steps.forEach(step -> leverage.addDifference(step.from(), step.to(), step.weight()));
    }
}
