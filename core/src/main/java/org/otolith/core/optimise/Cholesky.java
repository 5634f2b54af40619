package org.otolith.core.optimise;

import java.util.Arrays;
import org.otolith.core.numeric.FourRows;
import org.otolith.core.numeric.Vectors;

/**
 * Factors a symmetric positive definite matrix H as Uᵀ D⁻¹ U, in place and without allocating; U is upper triangular and D is its
 * diagonal. Below the diagonal blocks it leaves −L, where L = Uᵀ D⁻¹, so that both halves of a solution can run along rows.
 * This is the largest single cost of a fit, so rows are taken four at a time, for {@link Vectors#addFour}.
 */
final class Cholesky {

    private static final int BLOCK = 4;

    private final int size;
    private final double[][] rows;
    private final double[] diagonal;

    /** D⁻¹. It is 0 for a row not yet reached or beyond the last, which lets every block count as whole. */
    private final double[] inversePivots;

    private double leastPivot;

    Cholesky(int size) {
        this.size = size;
        rows = new double[size][];
        for (int i = 0; i < size; i++) {
            rows[i] = new double[size];
        }
        diagonal = new double[size];
        inversePivots = new double[size + BLOCK];
    }

    /** The square matrix, whose upper triangle is to be filled before {@link #factor}. */
    double[][] rows() {
        return rows;
    }

    private double[] row(int i) {
        return rows[Math.min(i, size - 1)];
    }

    /** The least share of a diagonal element that the rows before it left unexplained; near 0 for a singular matrix. */
    double leastPivot() {
        return leastPivot;
    }

    /** Adds the transpose to the upper triangle. */
    void addTranspose() {
        for (int first = 0; first < size; first += BLOCK) {
            int end = Math.min(first + BLOCK, size);
            for (int i = first; i < end; i++) {
                for (int j = i; j < end; j++) {
                    rows[i][j] += rows[j][i];
                }
            }
            double[] a = row(first);
            double[] b = row(first + 1);
            double[] c = row(first + 2);
            double[] d = row(first + 3);
            for (int j = end; j < size; j++) {
                double[] below = rows[j];
                a[j] += below[first];
                b[j] += below[first + 1];
                c[j] += below[first + 2];
                d[j] += below[first + 3];
            }
        }
    }

    /** Returns false if the matrix is not positive definite. */
    boolean factor() {
        leastPivot = 1;
        Arrays.fill(inversePivots, 0);
        for (int i = 0; i < size; i++) {
            diagonal[i] = rows[i][i];
        }
        for (int first = 0; first < size; first += BLOCK) {
            int end = Math.min(first + BLOCK, size);
            for (int i = first; i < end; i++) {
                eliminate(first, i, i + 1);
                double pivot = rows[i][i];
                if (!(pivot > 0)) {
                    return false;
                }
                inversePivots[i] = 1 / pivot;
                leastPivot = Math.min(leastPivot, pivot / diagonal[i]);
            }
            eliminate(first, end, size);
        }
        return true;
    }

    /** Takes the finished rows of the block at {@code first} from the rows from {@code from} to before {@code to}. */
    private void eliminate(int first, int from, int to) {
        double[] a = row(first);
        double[] b = row(first + 1);
        double[] c = row(first + 2);
        double[] d = row(first + 3);
        FourRows block = new FourRows(a, b, c, d);
        double wa = -inversePivots[first];
        double wb = -inversePivots[first + 1];
        double wc = -inversePivots[first + 2];
        double wd = -inversePivots[first + 3];
        for (int i = from; i < to; i++) {
            double[] row = rows[i];
            double la = wa * a[i];
            double lb = wb * b[i];
            double lc = wc * c[i];
            double ld = wd * d[i];
            block.addTo(row, i, size, la, lb, lc, ld);
            if (i >= first + BLOCK) {
                row[first] = la;
                row[first + 1] = lb;
                row[first + 2] = lc;
                row[first + 3] = ld;
            }
        }
    }

    /** Overwrites {@code v} with H⁻¹ v. */
    void solve(double[] v) {
        int blocked = size - size % BLOCK;
        for (int first = 0; first < blocked; first += BLOCK) {
            forwardBlock(first, v);
        }
        for (int i = blocked; i < size; i++) {
            v[i] *= inversePivots[i];
            for (int j = i + 1; j < size; j++) {
                v[j] -= v[i] * rows[i][j];
            }
        }
        solveUnitUpper(v, size);
    }

    /** Overwrites {@code v}, which is zero from {@code length} on, with L⁻ᵀ v. */
    void solveUnitUpper(double[] v, int length) {
        int blocked = length - length % BLOCK;
        for (int i = length - 1; i >= blocked; i--) {
            for (int j = blocked; j < i; j++) {
                v[j] += v[i] * factorAbove(j, i);
            }
            Vectors.addScaled(v, v[i], rows[i], blocked);
        }
        for (int first = blocked - BLOCK; first >= 0; first -= BLOCK) {
            backwardBlock(first, v);
        }
    }

    private void forwardBlock(int i, double[] v) {
        double[] a = rows[i];
        double[] b = rows[i + 1];
        double[] c = rows[i + 2];
        double va = v[i] * inversePivots[i];
        double vb = (v[i + 1] - va * a[i + 1]) * inversePivots[i + 1];
        double vc = (v[i + 2] - va * a[i + 2] - vb * b[i + 2]) * inversePivots[i + 2];
        double vd = (v[i + 3] - va * a[i + 3] - vb * b[i + 3] - vc * c[i + 3]) * inversePivots[i + 3];
        v[i] = va;
        v[i + 1] = vb;
        v[i + 2] = vc;
        v[i + 3] = vd;
        new FourRows(a, b, c, rows[i + 3]).addTo(v, i + BLOCK, size, -va, -vb, -vc, -vd);
    }

    private void backwardBlock(int i, double[] v) {
        double[] a = rows[i];
        double[] b = rows[i + 1];
        double[] c = rows[i + 2];
        double vd = v[i + 3];
        double vc = v[i + 2] - inversePivots[i + 2] * c[i + 3] * vd;
        double vb = v[i + 1] - inversePivots[i + 1] * (b[i + 3] * vd + b[i + 2] * vc);
        double va = v[i] - inversePivots[i] * (a[i + 3] * vd + a[i + 2] * vc + a[i + 1] * vb);
        v[i] = va;
        v[i + 1] = vb;
        v[i + 2] = vc;
        new FourRows(a, b, c, rows[i + 3]).addTo(v, 0, i, va, vb, vc, vd);
    }

    /** Overwrites an upper triangular matrix M with L⁻ᵀ M. */
    void solveUnitUpper(double[][] m) {
        for (int last = size - 1; last >= 0; last -= BLOCK) {
            int first = last - BLOCK + 1;
            FourRows block =
                    new FourRows(m[Math.max(first, 0)], m[Math.max(first + 1, 0)], m[Math.max(first + 2, 0)], m[last]);
            for (int i = last; i >= 0; i--) {
                block.addTo(
                        m[i],
                        Math.max(first, i),
                        size,
                        factorAbove(i, first),
                        factorAbove(i, first + 1),
                        factorAbove(i, first + 2),
                        factorAbove(i, last));
            }
        }
    }

    /** An element of I − Lᵀ. */
    private double factorAbove(int i, int j) {
        return j > i ? -inversePivots[i] * rows[i][j] : 0;
    }
}
