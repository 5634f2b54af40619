package org.otolith.core.selectivity;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.random.DrawnSd;
import org.otolith.core.random.RandomStreams;

/**
 * Selectivity that follows from some values whose logs wander about their means, d[y+1] = ρ d[y] + ε, with d[1] drawn like ε.
 * Each year is scaled to a highest value of 1 (Linton 2007, chapter 3, eqs. 1 to 3).
 */
final class AutoregressiveSelectivity implements Selectivity {

    private final double[] means;
    private final UnaryOperator<double[]> shape;
    private final double correlation;
    private final DrawnSd sd;

    /** {@code shape} turns a year's values into its selectivity at age, on any scale. */
    AutoregressiveSelectivity(double[] means, UnaryOperator<double[]> shape, double correlation, DrawnSd sd) {
        this.means = means;
        this.shape = shape;
        this.correlation = correlation;
        this.sd = sd;
    }

    @Override
    public double[][] byYear(double[] fishing, RandomStreams random) {
        double step = sd.draw(random, "selectivity").actual();
        DoubleSupplier normal = random.normal("selectivity");
        double[] deviation = new double[means.length];
        double[][] selectivity = new double[fishing.length][];
        for (int y = 0; y < fishing.length; y++) {
            double[] values = new double[means.length];
            for (int i = 0; i < means.length; i++) {
                deviation[i] = correlation * deviation[i] + step * normal.getAsDouble();
                values[i] = means[i] * Elementary.exp(deviation[i]);
            }
            double[] atAge = shape.apply(values);
            double largest = Vectors.largestMagnitude(atAge);
            selectivity[y] = Arrays.stream(atAge).map(value -> value / largest).toArray();
        }
        return selectivity;
    }
}
