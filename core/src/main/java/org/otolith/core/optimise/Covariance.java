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
        return at(objective, held, new InverseCurvature(held.length));
    }

    static Optional<Covariance> at(Objective objective, boolean[] held, InverseCurvature curvature) {
        return curvature.factor(objective, 0, held)
                ? Optional.of(new Covariance(curvature.cholesky(), held.length))
                : Optional.empty();
    }

    /** The inverse of a symmetric matrix; empty unless that is positive definite. */
    public static Optional<Covariance> ofPrecision(double[][] precision) {
        Cholesky cholesky = new Cholesky(precision.length);
        for (int i = 0; i < precision.length; i++) {
            double[] row = precision[i];
            for (int j = 0; j <= i; j++) {
                cholesky.rows()[j][i] = 2 * row[j];
            }
        }
        return cholesky.factor() ? Optional.of(new Covariance(cholesky, precision.length)) : Optional.empty();
    }

    /** The upper triangular R for which Σ = R Rᵀ. With H = L D Lᵀ, R is L⁻ᵀ √(2 / D). */
    public double[][] root() {
        double[][] root = new double[size][];
        Arrays.setAll(root, this::scaledUnit);
        cholesky.solveUnitUpper(root);
        return root;
    }

    /** One column of the {@link #root}. */
    public double[] rootColumn(int column) {
        double[] v = scaledUnit(column);
        cholesky.solveUnitUpper(v, column + 1);
        return v;
    }

    private double[] scaledUnit(int i) {
        double[] v = new double[size];
        v[i] = Math.sqrt(2 / cholesky.rows()[i][i]);
        return v;
    }

    public double variance(int parameter) {
        double[] v = new double[size];
        v[parameter] = 2;
        cholesky.solve(v);
        return v[parameter];
    }

    /** ln det Σ. */
    public double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += Elementary.log(2 / cholesky.rows()[i][i]);
        }
        return sum;
    }
}
