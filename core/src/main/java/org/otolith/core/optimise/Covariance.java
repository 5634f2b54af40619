package org.otolith.core.optimise;

import java.util.Arrays;
import java.util.Optional;
import org.otolith.core.numeric.Elementary;

/** Σ = 2 H⁻¹, the covariance of the parameters where H is the curvature of twice a negative log likelihood. */
public final class Covariance {

    private final Cholesky cholesky;
    private final int size;

    private Covariance(Cholesky cholesky, int size) {
        this.cholesky = cholesky;
        this.size = size;
    }

    /**
     * At the point that the objective last evaluated; empty if the curvature is singular. Held parameters, and those on which
     * nothing depends, are independent of the rest, and their own variances mean nothing.
     */
    public static Optional<Covariance> at(Objective objective, boolean[] held) {
        InverseCurvature curvature = new InverseCurvature(held.length);
        curvature.measure(objective);
        return curvature.factor(0, held)
                ? Optional.of(new Covariance(curvature.cholesky(), held.length))
                : Optional.empty();
    }

    /** The inverse of a symmetric matrix; empty unless that is positive definite. */
    public static Optional<Covariance> ofPrecision(double[][] precision) {
        Cholesky cholesky = new Cholesky(precision.length);
        for (int i = 0; i < precision.length; i++) {
            double[] row = precision[i];
            Arrays.setAll(cholesky.lower()[i], j -> 2 * row[j]);
        }
        return cholesky.factor() ? Optional.of(new Covariance(cholesky, precision.length)) : Optional.empty();
    }

    /** A column of the upper triangular R for which Σ = R Rᵀ. With H = L Lᵀ, R is √2 L⁻ᵀ. */
    public double[] rootColumn(int column) {
        double[] v = new double[size];
        v[column] = Math.sqrt(2);
        cholesky.solveUpper(v, column + 1);
        return v;
    }

    /** ln det Σ. */
    public double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            double diagonal = cholesky.lower()[i][i];
            sum += Elementary.log(2 / (diagonal * diagonal));
        }
        return sum;
    }

    /** The lower triangle of Σ, as the sum of the outer products of R's columns, four at a time. */
    public double[][] lowerTriangle() {
        double[][] sum = new double[size][];
        Arrays.setAll(sum, i -> new double[i + 1]);
        double[] none = new double[size];
        for (int first = 0; first < size; first += 4) {
            double[] a = rootColumn(first);
            double[] b = first + 1 < size ? rootColumn(first + 1) : none;
            double[] c = first + 2 < size ? rootColumn(first + 2) : none;
            double[] d = first + 3 < size ? rootColumn(first + 3) : none;
            for (int i = 0; i < Math.min(first + 4, size); i++) {
                double[] row = sum[i];
                double ai = a[i];
                double bi = b[i];
                double ci = c[i];
                double di = d[i];
                for (int j = 0; j < row.length; j++) {
                    row[j] += (ai * a[j] + bi * b[j]) + (ci * c[j] + di * d[j]);
                }
            }
        }
        return sum;
    }
}
