package org.otolith.core.laplace;

import java.util.Arrays;
import org.otolith.core.numeric.Vectors;

/** See {@link Correlation#unstructured}. With the rows of B scaled to unit vectors bᵢ, Rᵢⱼ = bᵢ · bⱼ. */
final class UnstructuredCorrelation extends Correlation {

    private final int[] entries;
    private final int[] rows;
    private final double[][] units;
    private final double[] lengths;
    private final double[][] matrix;
    private final DenseCholesky factor;
    private final double[] rowChange;
    private final double[] solved;

    UnstructuredCorrelation(int[] entries, int[] rows) {
        super(rows.length, rows.length - 1, entries);
        this.entries = entries.clone();
        this.rows = rows.clone();
        units = new double[size][rows[size - 1] + 1];
        lengths = new double[size];
        matrix = new double[size][size];
        factor = new DenseCholesky(size);
        rowChange = new double[size];
        solved = new double[size];
    }

    private int entry(int row, int column) {
        return entries[row * (row - 1) / 2 + column];
    }

    @Override
    void moveTo(double[] theta) {
        for (int i = 0; i < size; i++) {
            double[] unit = units[i];
            for (int column = 0; column <= rows[i]; column++) {
                unit[column] = column == rows[i] ? 1 : theta[entry(rows[i], column)];
            }
            lengths[i] = Math.sqrt(Vectors.dot(unit, unit, unit.length));
            for (int column = 0; column <= rows[i]; column++) {
                unit[column] /= lengths[i];
            }
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = Vectors.dot(unit, units[j], unit.length);
                matrix[j][i] = matrix[i][j];
            }
        }
        logDeterminant = factor.factor(matrix) ? factor.logDeterminant() : Double.NaN;
        factor.invertInto(inverse);
        for (int i = 0; i < size; i++) {
            for (int column = 0; column < rows[i]; column++) {
                differentiate(i, column);
            }
        }
    }

    /** An entry of B changes one row and column of R, so ∂R = e dᵀ + d eᵀ, and ∂R⁻¹ = −R⁻¹ ∂R R⁻¹. */
    private void differentiate(int i, int column) {
        int k = Arrays.binarySearch(parameters, entry(rows[i], column));
        for (int j = 0; j < size; j++) {
            rowChange[j] = j == i ? 0 : (units[j][column] - units[i][column] * matrix[i][j]) / lengths[i];
        }
        for (int j = 0; j < size; j++) {
            solved[j] = Vectors.dot(inverse[j], rowChange, size);
        }
        logDeterminantChange[k] = 2 * solved[i];
        for (int s = 0; s < size; s++) {
            for (int t = 0; t < size; t++) {
                inverseChange[k][s][t] = -(inverse[i][s] * solved[t] + solved[s] * inverse[i][t]);
            }
        }
    }
}
