package org.otolith.core.estimator.catchatage.mortality;

import java.util.Arrays;
import java.util.List;
import org.otolith.core.estimator.catchatage.model.ParameterLayout;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.optimise.Minimiser;
import org.otolith.core.optimise.Objective;

/**
 * Selectivity as a logistic function of age, or as the product of a rising and a falling one (Bence et al. 1993, eq. 4), over
 * its value at a reference age. Each limb is 1 / (1 + exp(−c − β (a − a₀))): with the reference age as a₀, c and β are far less
 * correlated than the paper's α and β.
 */
public final class LogisticCurve {

    /**
     * Added to the curvature of each parameter, and not to the objective. A limb that the data cannot see leaves its parameters
     * undetermined; this keeps the steps finite without moving the optimum.
     */
    public static final double RIDGE = 0.003;

    public static final int DOME_PARAMETERS = 4;

    private static final List<String> NAMES = List.of("rising_level", "rising_slope", "falling_level", "falling_slope");

    final int first;
    final int size;
    /** ln S at each age, at the point last evaluated. */
    public final double[] logSelectivity;
    /** ∂ ln S / ∂ parameter, by age and then parameter. */
    final double[][] slope;

    private final int reference;

    /** Ages count from 0. */
    public LogisticCurve(ParameterLayout layout, String series, int ages, int reference, boolean dome) {
        this.reference = reference;
        size = size(dome);
        first = layout.take(size, i -> NAMES.get(i) + "[" + series + "]");
        logSelectivity = new double[ages];
        slope = new double[ages][size];
    }

    static int size(boolean dome) {
        return dome ? DOME_PARAMETERS : 2;
    }

    public void evaluate(double[] x) {
        Arrays.fill(logSelectivity, 0);
        for (int limb = 0; limb < size; limb += 2) {
            double level = x[first + limb];
            double logAtReference = Elementary.logLogistic(level);
            double slopeAtReference = 1 - Elementary.exp(logAtReference);
            for (int a = 0; a < logSelectivity.length; a++) {
                double log = Elementary.logLogistic(level + x[first + limb + 1] * (a - reference));
                double complement = 1 - Elementary.exp(log);
                logSelectivity[a] += log - logAtReference;
                slope[a][limb] = complement - slopeAtReference;
                slope[a][limb + 1] = complement * (a - reference);
            }
        }
    }

    /** row += scale × ∇ ln S at an age. */
    public void addGradient(int age, double scale, double[] row) {
        for (int k = 0; k < size; k++) {
            row[first + k] += scale * slope[age][k];
        }
    }

    public void addRidge(double[][] halfHessian) {
        for (int i = first; i < first + size; i++) {
            halfHessian[i][i] += RIDGE;
        }
    }

    /** Sets the parameters by least squares to rough selectivities on any scale, of which zeros are left out. */
    public void startAt(double[] rough, double[] x) {
        ParameterLayout layout = new ParameterLayout();
        Shape shape = new Shape(new LogisticCurve(layout, "", rough.length, reference, size == DOME_PARAMETERS), rough);
        double[] fitted = Arrays.copyOf(Shape.MILD_DOME, size + 1);
        fitted[size] = Elementary.log(rough[reference]);
        Minimiser.minimise(shape, fitted, 1e-3);
        System.arraycopy(fitted, 0, x, first, size);
    }

    /** The misfit of a curve times a constant to rough values, with a slight pull towards a mild dome. */
    private static final class Shape implements Objective {
        static final double[] MILD_DOME = {2, 1, 2, -0.5, 0};

        private static final double PULL = 0.003;

        private final LogisticCurve curve;
        private final double[] rough;

        Shape(LogisticCurve curve, double[] rough) {
            this.curve = curve;
            this.rough = rough;
        }

        private double[] row(int age) {
            double[] row = Arrays.copyOf(curve.slope[age], curve.size + 1);
            row[curve.size] = 1;
            return row;
        }

        @Override
        public double evaluate(double[] x, double[] gradient) {
            curve.evaluate(x);
            double sum = 0;
            gradient[curve.size] = 0;
            for (int k = 0; k < curve.size; k++) {
                sum += PULL * (x[k] - MILD_DOME[k]) * (x[k] - MILD_DOME[k]);
                gradient[k] = 2 * PULL * (x[k] - MILD_DOME[k]);
            }
            for (int age = 0; age < rough.length; age++) {
                if (rough[age] > 0) {
                    double residual = curve.logSelectivity[age] + x[curve.size] - Elementary.log(rough[age]);
                    sum += residual * residual;
                    Vectors.addScaled(gradient, 2 * residual, row(age), x.length);
                }
            }
            return sum;
        }

        @Override
        public void addCurvature(double[][] halfHessian) {
            for (int k = 0; k < curve.size; k++) {
                halfHessian[k][k] += PULL;
            }
            for (int age = 0; age < rough.length; age++) {
                double[] row = row(age);
                for (int k = 0; rough[age] > 0 && k < row.length; k++) {
                    Vectors.addScaled(halfHessian[k], row[k], row, row.length);
                }
            }
        }
    }
}
