package org.otolith.core.optimise;

import java.util.Arrays;
import org.otolith.core.numeric.Vectors;

/**
 * An approximate inverse Hessian: the objective's own curvature, damped and factored at one point, and corrected by the
 * steps taken since (the two-loop recursion of limited-memory BFGS; Nocedal and Wright 2006, algorithm 7.4).
 */
final class InverseCurvature {

    private static final int MOST_CORRECTIONS = 10;

    /** A curvature that counts as none, as that of an F on its way to zero comes to. Below it, a pivot's inverse could overflow. */
    private static final double VANISHED = 1e-280;

    private final int size;
    private final Cholesky cholesky;
    private final double[][] steps;
    private final double[][] gradientChanges;
    private final double[] inverseProducts = new double[MOST_CORRECTIONS];
    private final double[] coefficients = new double[MOST_CORRECTIONS];
    private int corrections;
    private boolean used;

    InverseCurvature(int size) {
        this.size = size;
        cholesky = new Cholesky(size);
        steps = new double[MOST_CORRECTIONS][];
        gradientChanges = new double[MOST_CORRECTIONS][];
    }

    /**
     * Factors H + damping × diag(H), at the point that the objective last evaluated, and forgets the corrections. Held
     * parameters, and those on which nothing depends, get a row of the identity.
     */
    boolean factor(Objective objective, double damping, boolean[] held) {
        double[][] rows = cholesky.rows();
        for (int i = 0; used && i < size; i++) {
            Arrays.fill(rows[i], 0);
        }
        used = true;
        objective.addCurvature(rows);
        cholesky.addTranspose();
        for (int i = 0; i < size; i++) {
            if (held[i]) {
                Arrays.fill(rows[i], 0);
                for (int j = 0; j < i; j++) {
                    rows[j][i] = 0;
                }
            }
            rows[i][i] = Math.abs(rows[i][i]) < VANISHED ? 1 : rows[i][i] * (1 + damping);
        }
        corrections = 0;
        return cholesky.factor();
    }

    Cholesky cholesky() {
        return cholesky;
    }

    double leastPivot() {
        return cholesky.leastPivot();
    }

    /** Learns from a step and the change in gradient along it; returns false if it cannot. */
    boolean correct(double[] step, double[] gradientChange) {
        double product = Vectors.dot(step, gradientChange, size);
        if (corrections == MOST_CORRECTIONS || !(product > 0)) {
            return false;
        }
        steps[corrections] = step.clone();
        gradientChanges[corrections] = gradientChange.clone();
        inverseProducts[corrections++] = 1 / product;
        return true;
    }

    /** Overwrites {@code v} with H⁻¹ v. */
    void apply(double[] v) {
        for (int k = corrections - 1; k >= 0; k--) {
            coefficients[k] = inverseProducts[k] * Vectors.dot(steps[k], v, size);
            Vectors.addScaled(v, -coefficients[k], gradientChanges[k], size);
        }
        cholesky.solve(v);
        for (int k = 0; k < corrections; k++) {
            double back = inverseProducts[k] * Vectors.dot(gradientChanges[k], v, size);
            Vectors.addScaled(v, coefficients[k] - back, steps[k], size);
        }
    }
}
