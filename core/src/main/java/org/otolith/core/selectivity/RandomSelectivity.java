package org.otolith.core.selectivity;

import java.util.function.DoubleSupplier;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.random.RandomStreams;

/** S[y,a] = S[a] exp(ε[y,a]) over its largest value in that year, with ε normal and independent (eq. A7). */
final class RandomSelectivity implements Selectivity {

    private final double[] base;
    private final double[] variance;

    RandomSelectivity(double[] base, double[] variance) {
        this.base = base;
        this.variance = variance;
    }

    @Override
    public double[][] byYear(double[] fishing, RandomStreams random) {
        DoubleSupplier normal = random.normal("selectivity");
        double[][] selectivity = new double[fishing.length][base.length];
        for (double[] atAge : selectivity) {
            double largest = 0;
            for (int a = 0; a < base.length; a++) {
                atAge[a] = base[a] * Elementary.exp(Math.sqrt(variance[a]) * normal.getAsDouble());
                largest = Math.max(largest, atAge[a]);
            }
            for (int a = 0; a < base.length; a++) {
                atAge[a] /= largest;
            }
        }
        return selectivity;
    }
}
