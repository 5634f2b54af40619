package org.otolith.core.optimise;

import java.util.Arrays;
import org.otolith.core.numeric.Vectors;

/**
 * Factors a symmetric positive definite matrix as L Lᵀ, in place and without allocating. This is the largest single cost
 * of a fit, so four rows are eliminated together: their sums are independent, and the processor overlaps them.
 */
final class Cholesky {

    private static final int BLOCK = 4;

    private final int size;
    private final double[][] lower;
    private final double[] inverseDiagonal;
    private double leastPivot;

    Cholesky(int size) {
        this.size = size;
        this.lower = new double[size][];
        Arrays.setAll(lower, i -> new double[i + 1]);
        this.inverseDiagonal = new double[size];
    }

    /** The lower triangle, to be filled before {@link #factor}. */
    double[][] lower() {
        return lower;
    }

    /** The least share of a diagonal element that the rows before it left unexplained; near 0 for a singular matrix. */
    double leastPivot() {
        return leastPivot;
    }

    /** Returns false if the matrix is not positive definite. */
    boolean factor() {
        leastPivot = 1;
        for (int first = 0; first < size; first += BLOCK) {
            boolean whole = first + BLOCK <= size;
            if (whole) {
                eliminateBlock(first);
            }
            for (int i = first; i < Math.min(first + BLOCK, size); i++) {
                if (!finishRow(i, whole ? first : 0)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Computes the columns before {@code first} in the four rows from {@code first}, two columns at a time. */
    private void eliminateBlock(int first) {
        double[] a = lower[first];
        double[] b = lower[first + 1];
        double[] c = lower[first + 2];
        double[] d = lower[first + 3];
        for (int j = 0; j < first; j += 2) {
            double[] p = lower[j];
            double[] q = lower[j + 1];
            double ap = a[j];
            double bp = b[j];
            double cp = c[j];
            double dp = d[j];
            double aq = a[j + 1];
            double bq = b[j + 1];
            double cq = c[j + 1];
            double dq = d[j + 1];
            for (int k = 0; k < j; k++) {
                ap -= a[k] * p[k];
                bp -= b[k] * p[k];
                cp -= c[k] * p[k];
                dp -= d[k] * p[k];
                aq -= a[k] * q[k];
                bq -= b[k] * q[k];
                cq -= c[k] * q[k];
                dq -= d[k] * q[k];
            }
            a[j] = ap * inverseDiagonal[j];
            b[j] = bp * inverseDiagonal[j];
            c[j] = cp * inverseDiagonal[j];
            d[j] = dp * inverseDiagonal[j];
            a[j + 1] = (aq - a[j] * q[j]) * inverseDiagonal[j + 1];
            b[j + 1] = (bq - b[j] * q[j]) * inverseDiagonal[j + 1];
            c[j + 1] = (cq - c[j] * q[j]) * inverseDiagonal[j + 1];
            d[j + 1] = (dq - d[j] * q[j]) * inverseDiagonal[j + 1];
        }
    }

    private boolean finishRow(int i, int fromColumn) {
        double[] row = lower[i];
        for (int j = fromColumn; j < i; j++) {
            row[j] = (row[j] - Vectors.dot(row, lower[j], j)) * inverseDiagonal[j];
        }
        double pivot = row[i] - Vectors.dot(row, row, i);
        if (!(pivot > 0)) {
            return false;
        }
        leastPivot = Math.min(leastPivot, pivot / row[i]);
        row[i] = Math.sqrt(pivot);
        inverseDiagonal[i] = 1 / row[i];
        return true;
    }

    /** Overwrites {@code v} with (L Lᵀ)⁻¹ v. */
    void solve(double[] v) {
        int blocked = size - size % BLOCK;
        for (int first = 0; first < blocked; first += BLOCK) {
            forwardBlock(first, v);
        }
        for (int i = blocked; i < size; i++) {
            v[i] = (v[i] - Vectors.dot(lower[i], v, i)) * inverseDiagonal[i];
        }
        solveUpper(v, size);
    }

    /** Overwrites {@code v}, which is zero from {@code length} on, with L⁻ᵀ v. */
    void solveUpper(double[] v, int length) {
        int blocked = length - length % BLOCK;
        for (int i = length - 1; i >= blocked; i--) {
            v[i] *= inverseDiagonal[i];
            Vectors.addScaled(v, -v[i], lower[i], i);
        }
        for (int first = blocked - BLOCK; first >= 0; first -= BLOCK) {
            backwardBlock(first, v);
        }
    }

    private void forwardBlock(int i, double[] v) {
        double[] a = lower[i];
        double[] b = lower[i + 1];
        double[] c = lower[i + 2];
        double[] d = lower[i + 3];
        double va = v[i];
        double vb = v[i + 1];
        double vc = v[i + 2];
        double vd = v[i + 3];
        for (int k = 0; k < i; k++) {
            va -= a[k] * v[k];
            vb -= b[k] * v[k];
            vc -= c[k] * v[k];
            vd -= d[k] * v[k];
        }
        v[i] = va * inverseDiagonal[i];
        v[i + 1] = (vb - b[i] * v[i]) * inverseDiagonal[i + 1];
        v[i + 2] = (vc - c[i] * v[i] - c[i + 1] * v[i + 1]) * inverseDiagonal[i + 2];
        v[i + 3] = (vd - d[i] * v[i] - d[i + 1] * v[i + 1] - d[i + 2] * v[i + 2]) * inverseDiagonal[i + 3];
    }

    private void backwardBlock(int i, double[] v) {
        double[] a = lower[i];
        double[] b = lower[i + 1];
        double[] c = lower[i + 2];
        double[] d = lower[i + 3];
        double vd = v[i + 3] * inverseDiagonal[i + 3];
        double vc = (v[i + 2] - d[i + 2] * vd) * inverseDiagonal[i + 2];
        double vb = (v[i + 1] - d[i + 1] * vd - c[i + 1] * vc) * inverseDiagonal[i + 1];
        double va = (v[i] - d[i] * vd - c[i] * vc - b[i] * vb) * inverseDiagonal[i];
        for (int k = 0; k < i; k++) {
            v[k] -= (a[k] * va + b[k] * vb) + (c[k] * vc + d[k] * vd);
        }
        v[i] = va;
        v[i + 1] = vb;
        v[i + 2] = vc;
        v[i + 3] = vd;
    }
}
