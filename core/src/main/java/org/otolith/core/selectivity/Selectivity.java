package org.otolith.core.selectivity;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.random.DrawnSd;
import org.otolith.core.random.RandomStreams;

/** The true selectivity S[y,a] of a fishery, where F[y,a] = S[y,a] F[y] (eq. A3). */
public interface Selectivity {

    /** The selectivity at age in each year, given each year's fishing mortality on fully selected ages. */
    double[][] byYear(double[] fishing, RandomStreams random);

    /** S[y,a] = S[b,a] for the block b that holds year y (eq. A5), or constant with one block (eq. A4). Years count from 0, which is a key. */
    static Selectivity blocks(NavigableMap<Integer, double[]> byFirstYear) {
        return (fishing, random) -> IntStream.range(0, fishing.length)
                .mapToObj(y -> byFirstYear.floorEntry(y).getValue().clone())
                .toArray(double[][]::new);
    }

    /**
     * S[y,a] = S[a] exp(γ f̃[y] s̃[a]) (eq. A6), where f̃ and s̃ are ln F[y] and ln S[a] less their means. Years without
     * fishing and ages that are never caught have no logarithm, and are left out of the means.
     */
    static Selectivity nonadditive(double[] base, double gamma) {
        double[] ageEffect = centredLogs(base);
        return (fishing, random) -> Arrays.stream(centredLogs(fishing))
                .mapToObj(yearEffect ->
                        Vectors.of(base.length, a -> base[a] * Elementary.exp(gamma * yearEffect * ageEffect[a])))
                .toArray(double[][]::new);
    }

    /** S[y,a] = S[a] exp(ε[y,a]) over its largest value in that year, with ε normal and independent (eq. A7). */
    static Selectivity independent(double[] base, double[] variance) {
        return (fishing, random) -> {
            DoubleSupplier normal = random.normal("selectivity");
            IntToDoubleFunction drawn = a -> base[a] * Elementary.exp(Math.sqrt(variance[a]) * normal.getAsDouble());
            double[][] selectivity = new double[fishing.length][];
            Arrays.setAll(selectivity, y -> overLargest(Vectors.of(base.length, drawn)));
            return selectivity;
        };
    }

    /**
     * Selectivity that follows from some values whose logs wander about their means, d[y+1] = ρ d[y] + ε, with d[1] drawn like ε.
     * Each year is scaled to a highest value of 1 (Linton 2007, chapter 3, eqs. 1 to 3).
     *
     * @param shape turns a year's values into its selectivity at age, on any scale
     */
    static Selectivity autoregressive(double[] means, UnaryOperator<double[]> shape, double correlation, DrawnSd sd) {
        return (fishing, random) -> {
            double step = sd.draw(random, "selectivity").actual();
            DoubleSupplier normal = random.normal("selectivity");
            double[] deviation = new double[means.length];
            double[][] selectivity = new double[fishing.length][];
            for (int y = 0; y < fishing.length; y++) {
                Arrays.setAll(deviation, i -> correlation * deviation[i] + step * normal.getAsDouble());
                double[] values = Vectors.of(means.length, i -> means[i] * Elementary.exp(deviation[i]));
                selectivity[y] = overLargest(shape.apply(values));
            }
            return selectivity;
        };
    }

    private static double[] centredLogs(double[] values) {
        double mean = Vectors.meanLog(values);
        return Vectors.of(values.length, i -> values[i] > 0 ? Elementary.log(values[i]) - mean : 0);
    }

    private static double[] overLargest(double[] atAge) {
        double largest = Vectors.largestMagnitude(atAge);
        return Vectors.of(atAge.length, a -> atAge[a] / largest);
    }
}
