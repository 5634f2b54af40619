package org.otolith.core.laplace;

import java.util.Arrays;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;

/** The factor L Lᵀ of a small symmetric matrix, some of whose rows and columns may be left out. */
final class DenseCholesky {

    /** With less curvature than this once those before it have adjusted, a parameter has a standard error above 10. */
    private static final double FLAT = 0.01;

    private final int size;
    private final double[][] lower;
    /** The reciprocals of L's diagonal, and zero for a row that is left out. */
    private final double[] reciprocal;

    private final boolean[] none;
    private double failedPivot;

    DenseCholesky(int size) {
        this.size = size;
        lower = new double[size][size];
        reciprocal = new double[size];
        none = new boolean[size];
    }

    boolean factor(double[][] matrix) {
        return factor(matrix, none, 0) < 0;
    }

    /** Returns the first row whose pivot is not above the least, or is lost in rounding; or −1 if all went well. */
    int factor(double[][] matrix, boolean[] leftOut, double least) {
        for (int i = 0; i < size; i++) {
            double[] row = lower[i];
            if (leftOut[i]) {
                Arrays.fill(row, 0);
                reciprocal[i] = 0;
                continue;
            }
            for (int j = 0; j < i; j++) {
                row[j] = (matrix[i][j] - Vectors.dot(row, lower[j], j)) * reciprocal[j];
            }
            double pivot = matrix[i][i] - Vectors.dot(row, row, i);
            if (!(pivot > Math.max(least, 1e-13 * matrix[i][i]))) {
                failedPivot = pivot;
                return i;
            }
            row[i] = Math.sqrt(pivot);
            reciprocal[i] = 1 / row[i];
        }
        return -1;
    }

    /** Leaves out, and marks so, any further row in which the matrix is flat. Returns false if it curves down somewhere. */
    boolean factorUnlessFlat(double[][] matrix, boolean[] leftOut) {
        int weak = factor(matrix, leftOut, FLAT);
        while (weak >= 0 && failedPivot > -FLAT) {
            leftOut[weak] = true;
            weak = factor(matrix, leftOut, FLAT);
        }
        return weak < 0;
    }

    double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += 2 * Elementary.log(lower[i][i]);
        }
        return sum;
    }

    double[][] lower() {
        return lower;
    }

    /** Overwrites v with L⁻¹ v. */
    void solveLower(double[] v) {
        for (int i = 0; i < size; i++) {
            v[i] = (v[i] - Vectors.dot(lower[i], v, i)) * reciprocal[i];
        }
    }

    /** Overwrites v with L⁻ᵀ v. */
    void solveUpper(double[] v) {
        for (int i = size - 1; i >= 0; i--) {
            v[i] *= reciprocal[i];
            Vectors.addScaled(v, -v[i], lower[i], i);
        }
    }

    void solve(double[] v) {
        solveLower(v);
        solveUpper(v);
    }

    void invertInto(double[][] inverse) {
        for (int i = 0; i < size; i++) {
            Arrays.fill(inverse[i], 0);
            inverse[i][i] = 1;
            solve(inverse[i]);
        }
    }
}
