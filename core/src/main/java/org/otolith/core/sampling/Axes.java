package org.otolith.core.sampling;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.optimise.Covariance;

/**
 * Axes along which a normal distribution of precision A is a standard one: the columns of an R for which Rᵀ A R = I.
 *
 * @param columns those of R
 * @param duals those of A R, so that a change d has the coordinate duals[i] · d along axis i
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Axes(double[][] columns, double[][] duals) {

    private static final int LONG_DIRECTIONS = 8;
    private static final int POWER_ROUNDS = 12;

    /** With R triangular. Empty unless the precision is positive definite. */
    static Optional<Axes> of(double[][] precision) {
        return Covariance.ofPrecision(precision).map(covariance -> {
            double[][] columns = IntStream.range(0, precision.length)
                    .mapToObj(covariance::rootColumn)
                    .toArray(double[][]::new);
            return new Axes(columns, times(columns, precision));
        });
    }

    /** The axes of a precision that is lowered along the few directions in which draws, given as changes from their mean, spread much further than it allows. */
    static Optional<Axes> stretchedTo(double[][] changes, double[][] precision) {
        return of(precision).flatMap(first -> {
            first.lower(precision, changes);
            return of(precision);
        });
    }

    /** Overwrites the precision, and spoils these axes. */
    private void lower(double[][] precision, double[][] changes) {
        int size = precision.length;
        double[][] draws =
                Arrays.stream(changes).map(change -> project(duals, change)).toArray(double[][]::new);
        // Noise alone gives variances up to this (Marchenko and Pastur 1967), if half the draws count as independent.
        double edge = 1 + Math.sqrt(2.0 * size / draws.length);
        for (int found = 0; found < LONG_DIRECTIONS; found++) {
            double[] direction = longestDirection(draws);
            double[] along = project(draws, direction);
            double sd = Math.sqrt(Vectors.dot(along, along, along.length) / along.length);
            if (!(sd > edge)) {
                return;
            }
            // The square root of the excess: a ridge that bends is narrow in that same direction at each of its points.
            double factor = Math.sqrt(sd);
            double[] normal = combine(duals, direction);
            for (int i = 0; i < size; i++) {
                Vectors.addScaled(precision[i], (1 / (factor * factor) - 1) * normal[i], normal, size);
                Vectors.addScaled(duals[i], (1 / factor - 1) * direction[i], normal, size);
            }
            for (int n = 0; n < draws.length; n++) {
                Vectors.addScaled(draws[n], -along[n], direction, size);
            }
        }
    }

    /** The first principal component, by power iteration. */
    private static double[] longestDirection(double[][] draws) {
        double[] direction = draws[0];
        for (int round = 0; round < POWER_ROUNDS; round++) {
            direction = combine(draws, project(draws, direction));
            double length = Math.sqrt(Vectors.dot(direction, direction, direction.length));
            Vectors.addScaled(direction, 1 / length - 1, direction, direction.length);
        }
        return direction;
    }

    /** Axes of the same precision in which a symmetric matrix M is diagonal too: the eigenvectors of I + Rᵀ M R. */
    Axes turnedTo(double[][] matrix) {
        double[][] products = times(columns, matrix);
        double[][] inAxes = new double[columns.length][columns.length];
        for (int i = 0; i < inAxes.length; i++) {
            for (int j = 0; j <= i; j++) {
                inAxes[i][j] = Vectors.dot(products[i], columns[j], inAxes.length) + (i == j ? 1 : 0);
                inAxes[j][i] = inAxes[i][j];
            }
        }
        double[][] directions = new EigenDecomposition(new Array2DRowRealMatrix(inAxes, false))
                .getVT()
                .getData();
        return new Axes(times(directions, columns), times(directions, duals));
    }

    /** The diagonal of Rᵀ M R. */
    double[] diagonal(double[][] matrix) {
        return Vectors.of(columns.length, i -> Vectors.dot(combine(matrix, columns[i]), columns[i], columns.length));
    }

    /** Rᵀ v: a gradient along the axes. */
    double[] slopes(double[] gradient) {
        return project(columns, gradient);
    }

    private static double[][] times(double[][] left, double[][] right) {
        return Arrays.stream(left).map(row -> combine(right, row)).toArray(double[][]::new);
    }

    /** Σ weights[j] vectors[j]. */
    private static double[] combine(double[][] vectors, double[] weights) {
        double[] sum = new double[vectors[0].length];
        for (int j = 0; j < vectors.length; j++) {
            if (weights[j] != 0) {
                Vectors.addScaled(sum, weights[j], vectors[j], sum.length);
            }
        }
        return sum;
    }

    private static double[] project(double[][] vectors, double[] onto) {
        return Vectors.of(vectors.length, i -> Vectors.dot(vectors[i], onto, vectors[i].length));
    }
}
