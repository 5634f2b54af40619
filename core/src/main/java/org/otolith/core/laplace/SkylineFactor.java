package org.otolith.core.laplace;

import java.util.function.ObjIntConsumer;
import org.otolith.core.numeric.Elementary;

/**
 * The Cholesky factor L of a {@link Skyline}, and from it the entries of the inverse that lie within the skyline (the
 * recursion of Takahashi, Fagan and Chen). Most of a fit's time is spent here, so the columns are taken in panels of four, with
 * their sums written out, and only the rows that reach a panel are visited. Nothing is allocated after construction.
 */
final class SkylineFactor {

    /** A panel's own triangle: the reciprocals of its diagonal, then l10, l20, l21, l30, l31 and l32. */
    private static final int CORNER = 10;

    private final int panels;
    private final int[] base;
    private final double[] matrix;
    /** The rows below panel p that reach it are {@code rows[start[p]]} to {@code rows[start[p + 1] - 1]}. */
    private final int[] start;

    private final int[] rows;
    /** Four entries of L for each of {@link #rows}. */
    private final double[] below;

    private final double[] corners;
    private final double[] reduced;
    private final double[] gathered;
    /** Of each panel's pivots. */
    private final double[] products;

    SkylineFactor(Skyline skyline) {
        base = skyline.base;
        matrix = skyline.values;
        panels = skyline.size / Skyline.PANEL;
        start = new int[panels + 1];
        for (int i = 0; i < skyline.size; i++) {
            for (int p = skyline.first[i] / 4; p < i / 4; p++) {
                start[p + 1]++;
            }
        }
        int tallest = 0;
        for (int p = 0; p < panels; p++) {
            tallest = Math.max(tallest, start[p + 1]);
            start[p + 1] += start[p];
        }
        rows = new int[start[panels]];
        int[] next = start.clone();
        for (int i = 0; i < skyline.size; i++) {
            for (int p = skyline.first[i] / 4; p < i / 4; p++) {
                rows[next[p]++] = i;
            }
        }
        below = new double[4 * rows.length];
        corners = new double[CORNER * panels];
        products = new double[panels];
        reduced = new double[4 * tallest];
        gathered = new double[(tallest + 1) * tallest];
    }

    double logDeterminant() {
        double sum = 0;
        for (double product : products) {
            sum += Elementary.log(product);
        }
        return sum;
    }

    /** Factors the matrix and spoils it. Returns false if it is not positive definite. */
    boolean factor() {

        for (int p = 0; p < panels; p++) {
            if (!factorPanel(p)) {
                return false;
            }
            eliminate(start[p], start[p + 1]);
        }
        return true;
    }

    private boolean factorPanel(int p) {
        double[] a = matrix;
        int j = 4 * p;
        int r1 = base[j + 1] + j;
        int r2 = base[j + 2] + j;
        int r3 = base[j + 3] + j;
        // The pivots come first, as in L D Lᵀ, so that no square root waits for another.
        double d0 = a[base[j] + j];
        double q0 = 1 / d0;
        double d1 = a[r1 + 1] - a[r1] * a[r1] * q0;
        double q1 = 1 / d1;
        double t21 = a[r2 + 1] - a[r2] * a[r1] * q0;
        double t31 = a[r3 + 1] - a[r3] * a[r1] * q0;
        double d2 = a[r2 + 2] - a[r2] * a[r2] * q0 - t21 * t21 * q1;
        double q2 = 1 / d2;
        double t32 = a[r3 + 2] - a[r3] * a[r2] * q0 - t31 * t21 * q1;
        double d3 = a[r3 + 3] - a[r3] * a[r3] * q0 - t31 * t31 * q1 - t32 * t32 * q2;
        products[p] = d0 * d1 * d2 * d3;
        if (!(d0 > 0 && d1 > 0 && d2 > 0 && d3 > 0 && products[p] < Double.POSITIVE_INFINITY)) {
            return false;
        }
        double i0 = Math.sqrt(q0);
        double i1 = Math.sqrt(q1);
        double i2 = Math.sqrt(q2);
        double i3 = Math.sqrt(1 / d3);
        double l10 = a[r1] * i0;
        double l20 = a[r2] * i0;
        double l30 = a[r3] * i0;
        double l21 = t21 * i1;
        double l31 = t31 * i1;
        double l32 = t32 * i2;
        int c = CORNER * p;
        corners[c] = i0;
        corners[c + 1] = i1;
        corners[c + 2] = i2;
        corners[c + 3] = i3;
        corners[c + 4] = l10;
        corners[c + 5] = l20;
        corners[c + 6] = l21;
        corners[c + 7] = l30;
        corners[c + 8] = l31;
        corners[c + 9] = l32;
        for (int k = start[p]; k < start[p + 1]; k++) {
            int at = base[rows[k]] + j;
            double x0 = a[at] * i0;
            double x1 = (a[at + 1] - x0 * l10) * i1;
            double x2 = (a[at + 2] - x0 * l20 - x1 * l21) * i2;
            below[4 * k] = x0;
            below[4 * k + 1] = x1;
            below[4 * k + 2] = x2;
            below[4 * k + 3] = (a[at + 3] - x0 * l30 - x1 * l31 - x2 * l32) * i3;
        }
        return true;
    }

    /** Takes a panel's product with itself from the rows below it, two rows at a time. */
    private void eliminate(int from, int to) {
        double[] a = matrix;
        double[] l = below;
        int k = from;
        if (((to - from) & 1) == 1) {
            int at = 4 * k;
            a[base[rows[k]] + rows[k]] -=
                    (l[at] * l[at] + l[at + 1] * l[at + 1]) + (l[at + 2] * l[at + 2] + l[at + 3] * l[at + 3]);
            k++;
        }
        for (; k < to; k += 2) {
            int upper = base[rows[k]];
            int lower = base[rows[k + 1]];
            double x0 = l[4 * k];
            double x1 = l[4 * k + 1];
            double x2 = l[4 * k + 2];
            double x3 = l[4 * k + 3];
            double y0 = l[4 * k + 4];
            double y1 = l[4 * k + 5];
            double y2 = l[4 * k + 6];
            double y3 = l[4 * k + 7];
            for (int m = from; m <= k; m++) {
                int column = rows[m];
                double z0 = l[4 * m];
                double z1 = l[4 * m + 1];
                double z2 = l[4 * m + 2];
                double z3 = l[4 * m + 3];
                a[upper + column] -= (x0 * z0 + x1 * z1) + (x2 * z2 + x3 * z3);
                a[lower + column] -= (y0 * z0 + y1 * z1) + (y2 * z2 + y3 * z3);
            }
            a[lower + rows[k + 1]] -= (y0 * y0 + y1 * y1) + (y2 * y2 + y3 * y3);
        }
    }

    /** Gives the entries of a column of L, from the diagonal down, with their rows. */
    void visitColumn(int column, ObjIntConsumer<Double> visitor) {
        int p = column / 4;
        int own = column % 4;
        visitor.accept(1 / corners[CORNER * p + own], column);
        for (int i = own + 1; i < 4; i++) {
            visitor.accept(corners[CORNER * p + 4 + i * (i - 1) / 2 + own], 4 * p + i);
        }
        for (int k = start[p]; k < start[p + 1]; k++) {
            visitor.accept(below[4 * k + own], rows[k]);
        }
    }

    /** Overwrites v with (L Lᵀ)⁻¹ v. */
    void solve(double[] v) {
        solveLower(v, 0);
        solveUpper(v);
    }

    /** Overwrites v, which is zero before {@code from}, with L⁻¹ v. */
    void solveLower(double[] v, int from) {
        double[] l = below;
        for (int p = from / 4; p < panels; p++) {
            int j = 4 * p;
            int c = CORNER * p;
            double x0 = v[j] * corners[c];
            double x1 = (v[j + 1] - corners[c + 4] * x0) * corners[c + 1];
            double x2 = (v[j + 2] - corners[c + 5] * x0 - corners[c + 6] * x1) * corners[c + 2];
            double x3 = (v[j + 3] - corners[c + 7] * x0 - corners[c + 8] * x1 - corners[c + 9] * x2) * corners[c + 3];
            v[j] = x0;
            v[j + 1] = x1;
            v[j + 2] = x2;
            v[j + 3] = x3;
            for (int k = start[p]; k < start[p + 1]; k++) {
                v[rows[k]] -= (l[4 * k] * x0 + l[4 * k + 1] * x1) + (l[4 * k + 2] * x2 + l[4 * k + 3] * x3);
            }
        }
    }

    /** Overwrites v with L⁻ᵀ v. */
    void solveUpper(double[] v) {
        double[] l = below;
        for (int p = panels - 1; p >= 0; p--) {
            int j = 4 * p;
            int c = CORNER * p;
            double x0 = v[j];
            double x1 = v[j + 1];
            double x2 = v[j + 2];
            double x3 = v[j + 3];
            for (int k = start[p + 1] - 1; k >= start[p]; k--) {
                double known = v[rows[k]];
                x0 -= l[4 * k] * known;
                x1 -= l[4 * k + 1] * known;
                x2 -= l[4 * k + 2] * known;
                x3 -= l[4 * k + 3] * known;
            }
            x3 *= corners[c + 3];
            x2 = (x2 - corners[c + 9] * x3) * corners[c + 2];
            x1 = (x1 - corners[c + 8] * x3 - corners[c + 6] * x2) * corners[c + 1];
            v[j] = (x0 - corners[c + 7] * x3 - corners[c + 5] * x2 - corners[c + 4] * x1) * corners[c];
            v[j + 1] = x1;
            v[j + 2] = x2;
            v[j + 3] = x3;
        }
    }

    /**
     * Overwrites the matrix with its inverse Σ, within the skyline. For a panel p with the rows r below it, and U = L(r,p)
     * L(p,p)⁻¹: Σ(r,p) = −Σ(r,r) U, and Σ(p,p) = (L(p,p) L(p,p)ᵀ)⁻¹ − Uᵀ Σ(r,p).
     */
    void invert() {
        for (int p = panels - 1; p >= 0; p--) {
            int height = start[p + 1] - start[p];
            reduce(p, height);
            gather(start[p], height);
            for (int k = 0; k < height; k += 2) {
                invertRows(p, k, height);
            }
            invertCorner(p, height);
        }
    }

    private void reduce(int p, int height) {
        int c = CORNER * p;
        for (int k = 0; k < height; k++) {
            int at = 4 * (start[p] + k);
            double x3 = below[at + 3] * corners[c + 3];
            double x2 = (below[at + 2] - corners[c + 9] * x3) * corners[c + 2];
            double x1 = (below[at + 1] - corners[c + 8] * x3 - corners[c + 6] * x2) * corners[c + 1];
            reduced[4 * k] = (below[at] - corners[c + 7] * x3 - corners[c + 5] * x2 - corners[c + 4] * x1) * corners[c];
            reduced[4 * k + 1] = x1;
            reduced[4 * k + 2] = x2;
            reduced[4 * k + 3] = x3;
        }
    }

    private void gather(int from, int height) {
        for (int k = 0; k < height; k++) {
            int row = base[rows[from + k]];
            for (int m = 0; m <= k; m++) {
                double entry = matrix[row + rows[from + m]];
                gathered[k * height + m] = entry;
                gathered[m * height + k] = entry;
            }
        }
    }

    /** Rows k and k + 1 of Σ(r,p). If the second lies past the end, its sums are of stale numbers and are dropped. */
    private void invertRows(int p, int k, int height) {
        double x0 = 0;
        double x1 = 0;
        double x2 = 0;
        double x3 = 0;
        double y0 = 0;
        double y1 = 0;
        double y2 = 0;
        double y3 = 0;
        int upper = k * height;
        int lower = upper + height;
        for (int m = 0; m < height; m++) {
            double s = gathered[upper + m];
            double t = gathered[lower + m];
            x0 -= s * reduced[4 * m];
            y0 -= t * reduced[4 * m];
            x1 -= s * reduced[4 * m + 1];
            y1 -= t * reduced[4 * m + 1];
            x2 -= s * reduced[4 * m + 2];
            y2 -= t * reduced[4 * m + 2];
            x3 -= s * reduced[4 * m + 3];
            y3 -= t * reduced[4 * m + 3];
        }
        store(base[rows[start[p] + k]] + 4 * p, x0, x1, x2, x3);
        if (k + 1 < height) {
            store(base[rows[start[p] + k + 1]] + 4 * p, y0, y1, y2, y3);
        }
    }

    private void store(int at, double x0, double x1, double x2, double x3) {
        matrix[at] = x0;
        matrix[at + 1] = x1;
        matrix[at + 2] = x2;
        matrix[at + 3] = x3;
    }

    private void invertCorner(int p, int height) {
        int c = CORNER * p;
        int j = 4 * p;
        double m00 = corners[c];
        double m11 = corners[c + 1];
        double m22 = corners[c + 2];
        double m33 = corners[c + 3];
        double m10 = -corners[c + 4] * m00 * m11;
        double m21 = -corners[c + 6] * m11 * m22;
        double m32 = -corners[c + 9] * m22 * m33;
        double m20 = -(corners[c + 5] * m00 + corners[c + 6] * m10) * m22;
        double m31 = -(corners[c + 8] * m11 + corners[c + 9] * m21) * m33;
        double m30 = -(corners[c + 7] * m00 + corners[c + 8] * m10 + corners[c + 9] * m20) * m33;
        double s00 = m00 * m00 + m10 * m10 + m20 * m20 + m30 * m30;
        double s10 = m11 * m10 + m21 * m20 + m31 * m30;
        double s11 = m11 * m11 + m21 * m21 + m31 * m31;
        double s20 = m22 * m20 + m32 * m30;
        double s21 = m22 * m21 + m32 * m31;
        double s22 = m22 * m22 + m32 * m32;
        double s30 = m33 * m30;
        double s31 = m33 * m31;
        double s32 = m33 * m32;
        double s33 = m33 * m33;
        for (int k = 0; k < height; k++) {
            int at = base[rows[start[p] + k]] + j;
            s00 -= matrix[at] * reduced[4 * k];
            s10 -= matrix[at + 1] * reduced[4 * k];
            s11 -= matrix[at + 1] * reduced[4 * k + 1];
            s20 -= matrix[at + 2] * reduced[4 * k];
            s21 -= matrix[at + 2] * reduced[4 * k + 1];
            s22 -= matrix[at + 2] * reduced[4 * k + 2];
            s30 -= matrix[at + 3] * reduced[4 * k];
            s31 -= matrix[at + 3] * reduced[4 * k + 1];
            s32 -= matrix[at + 3] * reduced[4 * k + 2];
            s33 -= matrix[at + 3] * reduced[4 * k + 3];
        }
        matrix[base[j] + j] = s00;
        matrix[base[j + 1] + j] = s10;
        matrix[base[j + 1] + j + 1] = s11;
        matrix[base[j + 2] + j] = s20;
        matrix[base[j + 2] + j + 1] = s21;
        matrix[base[j + 2] + j + 2] = s22;
        store(base[j + 3] + j, s30, s31, s32, s33);
    }
}
