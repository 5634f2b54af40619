package org.otolith.core.selectivity;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.otolith.core.random.RandomStreams;

/** S[y,a] = S[b,a] for the block b that holds year y (eq. A5). With one block it is constant (eq. A4). */
final class BlockedSelectivity implements Selectivity {

    private final NavigableMap<Integer, double[]> byFirstYear;

    /** The keys count years from 0, and one of them is 0. */
    BlockedSelectivity(Map<Integer, double[]> byFirstYear) {
        this.byFirstYear = new TreeMap<>(byFirstYear);
    }

    @Override
    public double[][] byYear(double[] fishing, RandomStreams random) {
        double[][] selectivity = new double[fishing.length][];
        Arrays.setAll(selectivity, y -> byFirstYear.floorEntry(y).getValue().clone());
        return selectivity;
    }
}
