package org.otolith.core.estimator.production.likelihood;

import java.util.List;

/**
 * s I − T, factored as L U with each row stored over its own band. T has no negative element and no row that sums to as
 * much as s, so elimination needs no pivoting and keeps to the bands.
 */
final class BandedSystem {

    /** L below the diagonal, its own diagonal being 1, and U from the diagonal on. */
    private final double[][] rows;

    private final int[] firsts;

    BandedSystem(double diagonal, List<NodeValues> matrix) {
        rows = new double[matrix.size()][];
        firsts = new int[rows.length];
        int end = 0;
        for (int i = 0; i < rows.length; i++) {
            NodeValues given = matrix.get(i);
            firsts[i] = given.values.length == 0 ? i : Math.min(i, given.first);
            end = Math.max(end, Math.max(i + 1, given.end()));
            rows[i] = new double[end - firsts[i]];
            for (int k = 0; k < given.values.length; k++) {
                rows[i][given.first - firsts[i] + k] = -given.values[k];
            }
            rows[i][i - firsts[i]] += diagonal;
            eliminate(i);
        }
    }

    private void eliminate(int i) {
        double[] row = rows[i];
        for (int j = firsts[i]; j < i; j++) {
            double[] pivotRow = rows[j];
            double factor = row[j - firsts[i]] / pivot(j);
            row[j - firsts[i]] = factor;
            int offset = firsts[j] - firsts[i];
            for (int k = j + 1 - firsts[j]; k < pivotRow.length; k++) {
                row[offset + k] -= factor * pivotRow[k];
            }
        }
    }

    private double pivot(int i) {
        return rows[i][i - firsts[i]];
    }

    /** Overwrites the column v with (L U)⁻¹ v. */
    void solveColumn(double[] v) {
        for (int i = 0; i < v.length; i++) {
            v[i] -= product(i, firsts[i], i, v);
        }
        for (int i = v.length - 1; i >= 0; i--) {
            v[i] = (v[i] - product(i, i + 1, firsts[i] + rows[i].length, v)) / pivot(i);
        }
    }

    /** Overwrites the row v with v (L U)⁻¹. */
    void solveRow(double[] v) {
        for (int i = 0; i < v.length; i++) {
            v[i] /= pivot(i);
            subtract(i, i + 1, firsts[i] + rows[i].length, v);
        }
        for (int i = v.length - 1; i >= 0; i--) {
            subtract(i, firsts[i], i, v);
        }
    }

    private double product(int i, int from, int to, double[] v) {
        double[] row = rows[i];
        int first = firsts[i];
        double sum = 0;
        for (int j = from; j < to; j++) {
            sum += row[j - first] * v[j];
        }
        return sum;
    }

    private void subtract(int i, int from, int to, double[] v) {
        double[] row = rows[i];
        int first = firsts[i];
        double factor = v[i];
        for (int j = from; j < to; j++) {
            v[j] -= factor * row[j - first];
        }
    }
}
