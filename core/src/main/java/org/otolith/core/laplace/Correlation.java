package org.otolith.core.laplace;

import java.util.Arrays;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.IndexSets;

/**
 * A correlation matrix R that depends on parameters, held as its inverse with that's derivatives. Inverses are in closed form
 * where they can be, which keeps them accurate as a correlation nears 1.
 */
public abstract class Correlation {

    private static final double LOG_TWO = 0.6931471805599453;

    final int size;
    /** R⁻¹ is zero further than this from its diagonal. */
    final int band;

    final int[] parameters;
    final double[][] inverse;
    final double[][][] inverseChange;
    double logDeterminant;
    final double[] logDeterminantChange;

    Correlation(int size, int band, int[] parameters) {
        this.size = size;
        this.band = band;
        this.parameters = IndexSets.union(IndexSets.NONE, parameters);
        inverse = new double[size][size];
        inverseChange = new double[this.parameters.length][size][size];
        logDeterminantChange = new double[this.parameters.length];
    }

    abstract void moveTo(double[] theta);

    /** Every pair has the correlation tanh θ[parameter]. */
    public static Correlation equal(int size, int parameter) {
        return new Equal(size, parameter, 0);
    }

    /** Every pair has the given correlation. */
    public static Correlation fixed(int size, double correlation) {
        return new Equal(size, -1, correlation);
    }

    /** Rᵢⱼ = ρ^|i − j|, with ρ = tanh θ[parameter]. */
    public static Correlation autoregressive(int size, int parameter) {
        return new Chain(size, new int[] {parameter}) {
            @Override
            double step(int to, double[] theta, double[] change) {
                double rho = StrictMath.tanh(theta[parameter]);
                change[0] = 1 - rho * rho;
                return rho;
            }
        };
    }

    /** Rᵢⱼ = 0.5^d, where d is the distance from i to j. That from i to i + 1 is the sum of exp θ over {@code steps[i]}. */
    public static Correlation halving(int[][] steps) {
        return new Chain(
                steps.length + 1,
                Arrays.stream(steps).flatMapToInt(Arrays::stream).toArray()) {
            @Override
            double step(int to, double[] theta, double[] change) {
                double distance = 0;
                for (int parameter : steps[to - 1]) {
                    distance += Elementary.exp(theta[parameter]);
                }
                double rho = Elementary.exp(-LOG_TWO * distance);
                Arrays.fill(change, 0);
                for (int parameter : steps[to - 1]) {
                    change[Arrays.binarySearch(parameters, parameter)] -=
                            LOG_TWO * rho * Elementary.exp(theta[parameter]);
                }
                return rho;
            }
        };
    }

    /**
     * Some rows and columns of B Bᵀ scaled to a unit diagonal. B is lower triangular with ones on its diagonal, and the
     * parameters fill the rest of it row by row.
     */
    public static Correlation unstructured(int[] parameters, int[] rows) {
        return new UnstructuredCorrelation(parameters, rows);
    }

    /** R⁻¹ = (I − ρ 1 1ᵀ / c) / (1 − ρ), with c = 1 + (n − 1) ρ. */
    private static final class Equal extends Correlation {

        private final double given;

        Equal(int size, int parameter, double given) {
            super(size, parameter < 0 && given == 0 ? 0 : size - 1, new int[] {parameter});
            this.given = given;
        }

        @Override
        void moveTo(double[] theta) {
            double rho = parameters.length == 0 ? given : StrictMath.tanh(theta[parameters[0]]);
            double rest = 1 - rho;
            double common = 1 + (size - 1) * rho;
            logDeterminant = (size - 1) * Elementary.log(rest) + Elementary.log(common);
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    inverse[i][j] = ((i == j ? 1 : 0) - rho / common) / rest;
                    for (double[][] change : inverseChange) {
                        change[i][j] = (1 + rho) * (inverse[i][j] - 1 / (common * common));
                    }
                }
            }
            Arrays.fill(logDeterminantChange, (size - 1) * (1 + rho) * (rest / common - 1));
        }
    }

    /** Each variable depends on those before it only through the last, so R⁻¹ is tridiagonal. */
    private abstract static class Chain extends Correlation {

        private final double[] stepChange;

        Chain(int size, int[] parameters) {
            super(size, 1, parameters);
            stepChange = new double[this.parameters.length];
        }

        /** Returns a variable's correlation with the one before, and fills in that's derivative in each parameter. */
        abstract double step(int to, double[] theta, double[] change);

        @Override
        void moveTo(double[] theta) {
            logDeterminant = 0;
            inverse[0][0] = 1;
            Arrays.fill(logDeterminantChange, 0);
            for (double[][] change : inverseChange) {
                change[0][0] = 0;
            }
            for (int i = 1; i < size; i++) {
                double rho = step(i, theta, stepChange);
                double weight = 1 / ((1 - rho) * (1 + rho));
                logDeterminant -= Elementary.log(weight);
                link(inverse, i, rho * rho * weight, -rho * weight, weight);
                for (int k = 0; k < parameters.length; k++) {
                    double scale = stepChange[k] * weight * weight;
                    link(inverseChange[k], i, 2 * rho * scale, -(1 + rho * rho) * scale, 2 * rho * scale);
                    logDeterminantChange[k] -= 2 * rho * weight * stepChange[k];
                }
            }
        }

        private static void link(double[][] matrix, int i, double before, double across, double own) {
            matrix[i - 1][i - 1] += before;
            matrix[i][i - 1] = across;
            matrix[i - 1][i] = across;
            matrix[i][i] = own;
        }
    }
}
