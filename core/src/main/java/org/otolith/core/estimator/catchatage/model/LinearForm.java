package org.otolith.core.estimator.catchatage.model;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Σ c[i] x[index[i]] + offset. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record LinearForm(int[] index, double[] coefficient, double offset) {

    /** The mean of so many parameters, each {@code stride} after the last. */
    public static LinearForm mean(int first, int count, int stride) {
        double[] coefficient = new double[count];
        Arrays.fill(coefficient, 1.0 / count);
        return new LinearForm(
                IntStream.range(0, count).map(i -> first + i * stride).toArray(), coefficient, 0);
    }

    public static LinearForm of(int parameter) {
        return mean(parameter, 1, 1);
    }

    /** This less another, plus a constant. */
    public LinearForm minus(LinearForm other, double constant) {
        return new LinearForm(
                IntStream.concat(Arrays.stream(index), Arrays.stream(other.index))
                        .toArray(),
                DoubleStream.concat(
                                Arrays.stream(coefficient),
                                Arrays.stream(other.coefficient).map(c -> -c))
                        .toArray(),
                offset - other.offset + constant);
    }

    double at(double[] x) {
        double sum = offset;
        for (int i = 0; i < index.length; i++) {
            sum += coefficient[i] * x[index[i]];
        }
        return sum;
    }

    void addGradient(double scale, double[] gradient) {
        for (int i = 0; i < index.length; i++) {
            gradient[index[i]] += scale * coefficient[i];
        }
    }

    /** Adds the curvature of weight × this², in the form B + Bᵀ. */
    void addCurvature(double weight, double[][] halfHessian) {
        for (int i = 0; i < index.length; i++) {
            addGradient(weight * coefficient[i], halfHessian[index[i]]);
        }
    }
}
