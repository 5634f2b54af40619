package org.otolith.core.laplace;

import java.util.Arrays;

/** The lower triangle of a symmetric matrix, each row kept from its first entry that may be other than zero. */
final class Skyline {

    /** Columns are eliminated this many at a time, so rows start, and the matrix ends, at a multiple of it. */
    static final int PANEL = 4;

    final int size;
    final int[] first;
    /** Entry (i, j), for j ≤ i, is {@code values[base[i] + j]}. */
    final int[] base;

    final double[] values;
    private final int used;

    /** A matrix whose row i reaches back to column {@code reach[i]}. */
    Skyline(int[] reach) {
        used = reach.length;
        size = (used + PANEL - 1) / PANEL * PANEL;
        first = new int[size];
        base = new int[size];
        int count = 0;
        for (int i = 0; i < size; i++) {
            first[i] = (i < used ? reach[i] : i) / PANEL * PANEL;
            base[i] = count - first[i];
            count += i - first[i] + 1;
        }
        values = new double[count];
    }

    /** Makes room for the entries among these ascending indices. */
    static void join(int[] reach, int[] indices) {
        for (int index : indices) {
            reach[index] = Math.min(reach[index], indices[0]);
        }
    }

    void clear() {
        Arrays.fill(values, 0);
        for (int i = used; i < size; i++) {
            values[base[i] + i] = 1;
        }
    }

    int position(int i, int j) {
        return base[Math.max(i, j)] + Math.min(i, j);
    }

    /** Adds weight · x xᵀ, where x is zero but at the ascending indices. */
    void addOuter(double weight, int[] indices, double[] x) {
        for (int i = 0; i < indices.length; i++) {
            int row = base[indices[i]];
            double scaled = weight * x[i];
            for (int j = 0; j <= i; j++) {
                values[row + indices[j]] += scaled * x[j];
            }
        }
    }

    /** Returns xᵀ A x for such an x, and leaves A x in {@code product}. */
    double quadratic(int[] indices, double[] x, double[] product) {
        double total = 0;
        for (int i = 0; i < indices.length; i++) {
            int row = base[indices[i]];
            double own = x[i];
            double sum = 0;
            for (int j = 0; j < i; j++) {
                double entry = values[row + indices[j]];
                sum += entry * x[j];
                product[j] += entry * own;
            }
            product[i] = sum + values[row + indices[i]] * own;
            total += own * (sum + product[i]);
        }
        return total;
    }
}
