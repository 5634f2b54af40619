package org.otolith.core.sampling;

import java.util.Arrays;

/**
 * A square matrix, for sums of its rows. These products take half of a sampler's time, so zeros at the ends of rows are passed over, and
 * four rows are added at once in a loop that the compiler vectorises.
 */
final class Rows {

    private static final int BLOCK = 4;

    private final double[][] rows;
    /** For each block of rows, the columns outside which it is zero. */
    private final int[] from;

    private final int[] to;

    Rows(double[][] matrix) {
        int size = matrix.length;
        from = new int[(size + BLOCK - 1) / BLOCK];
        to = new int[from.length];
        rows = new double[BLOCK * from.length][];
        Arrays.setAll(rows, i -> i < size ? matrix[i] : new double[size]);
        Arrays.fill(from, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                if (matrix[i][j] != 0) {
                    from[i / BLOCK] = Math.min(from[i / BLOCK], j);
                    to[i / BLOCK] = Math.max(to[i / BLOCK], j + 1);
                }
            }
        }
    }

    static Rows ofTranspose(double[][] matrix) {
        double[][] transpose = new double[matrix.length][];
        Arrays.setAll(
                transpose, j -> Arrays.stream(matrix).mapToDouble(row -> row[j]).toArray());
        return new Rows(transpose);
    }

    /** sum += Σ weights[i] row[i]. */
    void addCombination(double[] weights, double[] sum) {
        int last = rows[0].length - 1;
        for (int block = 0, i = 0; block < from.length; block++, i += BLOCK) {
            double[] a = rows[i];
            double[] b = rows[i + 1];
            double[] c = rows[i + 2];
            double[] d = rows[i + 3];
            double wa = weights[i];
            double wb = weights[Math.min(i + 1, last)];
            double wc = weights[Math.min(i + 2, last)];
            double wd = weights[Math.min(i + 3, last)];
            for (int j = from[block], end = to[block]; j < end; j++) {
                sum[j] += (wa * a[j] + wb * b[j]) + (wc * c[j] + wd * d[j]);
            }
        }
    }
}
