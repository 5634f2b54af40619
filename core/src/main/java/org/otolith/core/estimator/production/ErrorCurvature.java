package org.otolith.core.estimator.production;

import org.otolith.core.numeric.Vectors;
import org.otolith.core.optimise.Objective;

/**
 * A likelihood with the curvature that its standard errors are taken from. Least squares keeps its Gauss–Newton curvature.
 * A state-space model gets its Hessian, by central differences of the exact gradient, since its search used only that of a
 * linearised model.
 */
final class ErrorCurvature implements Objective {

    private static final double STEP = 1e-5;

    private final Objective likelihood;
    private final boolean[] held;
    private final boolean byDifferences;
    private final double[] point;

    ErrorCurvature(Objective likelihood, boolean[] held, boolean byDifferences) {
        this.byDifferences = byDifferences;
        this.likelihood = likelihood;
        this.held = held;
        point = new double[held.length];
    }

    /** The point last evaluated. */
    double[] point() {
        return point.clone();
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        System.arraycopy(x, 0, point, 0, point.length);
        return likelihood.evaluate(x, gradient);
    }

    @Override
    public void addCurvature(double[][] halfHessian) {
        if (!byDifferences) {
            likelihood.addCurvature(halfHessian);
            return;
        }
        double[] gradient = new double[point.length];
        for (int p = 0; p < point.length; p++) {
            for (int sign = -1; sign <= 1 && !held[p]; sign += 2) {
                double[] moved = point.clone();
                moved[p] += sign * STEP;
                boolean feasible = Double.isFinite(likelihood.evaluate(moved, gradient));
                Vectors.addScaled(halfHessian[p], feasible ? sign / (4 * STEP) : Double.NaN, gradient, gradient.length);
            }
        }
        likelihood.evaluate(point, gradient);
    }
}
