package org.otolith.core.laplace;

import java.util.Arrays;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.IndexSets;
import org.otolith.core.numeric.Vectors;

/** The covariance sᵢ sⱼ Rᵢⱼ of some residuals, held as its inverse Q. Terms that share one share the work of inverting it. */
public final class Covariance {

    final int band;
    final int[] parameters;
    final double[][] precision;
    /** ∂Q/∂θ for each of {@link #parameters}. */
    final double[][][] precisionChange;

    double halfLogDeterminant;
    /** The expected products of the residuals, summed over its {@link #uses}; the lower triangle only. */
    final double[][] moments;

    int uses;

    private final int size;
    private final int[] logSds;
    private final Correlation correlation;
    private final int[] correlationPlaces;
    private final double[] halfLogDeterminantChange;
    private final double[] inverseSd;
    private final DenseCholesky factor;
    private boolean factored;

    /** sᵢ is exp θ[logSds[i]], or 1 where that index is negative. */
    public Covariance(int[] logSds, Correlation correlation) {
        this.logSds = logSds.clone();
        this.correlation = correlation;
        size = logSds.length;
        band = correlation.band;
        parameters = IndexSets.union(correlation.parameters, logSds);
        correlationPlaces = IndexSets.places(parameters, correlation.parameters);
        precision = new double[size][size];
        precisionChange = new double[parameters.length][size][size];
        moments = new double[size][size];
        halfLogDeterminantChange = new double[parameters.length];
        inverseSd = new double[size];
        factor = new DenseCholesky(size);
    }

    void moveTo(double[] theta) {
        correlation.moveTo(theta);
        factored = false;
        halfLogDeterminant = 0.5 * correlation.logDeterminant;
        for (int i = 0; i < size; i++) {
            double logSd = logSds[i] < 0 ? 0 : theta[logSds[i]];
            halfLogDeterminant += logSd;
            inverseSd[i] = Elementary.exp(-logSd);
        }
        scale(correlation.inverse, precision);
        for (int k = 0; k < parameters.length; k++) {
            halfLogDeterminantChange[k] = 0;
            for (int i = 0; i < size; i++) {
                int own = logSds[i] == parameters[k] ? 1 : 0;
                halfLogDeterminantChange[k] += own;
                for (int j = 0; j < size; j++) {
                    precisionChange[k][i][j] = -(own + (logSds[j] == parameters[k] ? 1 : 0)) * precision[i][j];
                }
            }
        }
        for (int k = 0; k < correlationPlaces.length; k++) {
            scale(correlation.inverseChange[k], precisionChange[correlationPlaces[k]]);
            halfLogDeterminantChange[correlationPlaces[k]] = 0.5 * correlation.logDeterminantChange[k];
        }
    }

    private void scale(double[][] matrix, double[][] scaled) {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                scaled[i][j] = matrix[i][j] * (inverseSd[i] * inverseSd[j]);
            }
        }
    }

    DenseCholesky precisionFactor() {
        factored = factored || factor.factor(precision);
        return factor;
    }

    /** Adds the derivatives in its parameters that follow from the moments, and clears those. */
    void reverse(Workspace work) {
        for (int k = 0; k < parameters.length; k++) {
            double sum = uses * halfLogDeterminantChange[k];
            for (int i = 0; i < size; i++) {
                double[] change = precisionChange[k][i];
                sum += Vectors.dot(change, moments[i], i) + 0.5 * change[i] * moments[i][i];
            }
            work.byParameter[parameters[k]] += sum;
        }
        for (double[] row : moments) {
            Arrays.fill(row, 0);
        }
        uses = 0;
    }

    /** The lower Cholesky factor of the covariance, which turns independent standard normals into such residuals. */
    public double[][] root(double[] theta) {
        moveTo(theta);
        double[][] matrix = new double[size][size];
        precisionFactor().invertInto(matrix);
        DenseCholesky root = new DenseCholesky(size);
        root.factor(matrix);
        return root.lower();
    }
}
