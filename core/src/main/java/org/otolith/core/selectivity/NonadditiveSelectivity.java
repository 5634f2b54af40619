package org.otolith.core.selectivity;

import java.util.Arrays;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.random.RandomStreams;

/**
 * S[y,a] = S[a] exp(γ f̃[y] s̃[a]) (eq. A6), where f̃ and s̃ are ln F[y] and ln S[a] less their means. Years without
 * fishing and ages that are never caught have no logarithm, and are left out of the means.
 */
final class NonadditiveSelectivity implements Selectivity {

    private final double[] base;
    private final double gamma;

    NonadditiveSelectivity(double[] base, double gamma) {
        this.base = base;
        this.gamma = gamma;
    }

    @Override
    public double[][] byYear(double[] fishing, RandomStreams random) {
        double[] yearEffect = centredLogs(fishing);
        double[] ageEffect = centredLogs(base);
        double[][] selectivity = new double[fishing.length][base.length];
        for (int y = 0; y < fishing.length; y++) {
            for (int a = 0; a < base.length; a++) {
                selectivity[y][a] = base[a] * Elementary.exp(gamma * yearEffect[y] * ageEffect[a]);
            }
        }
        return selectivity;
    }

    private static double[] centredLogs(double[] values) {
        double mean = Arrays.stream(values)
                .filter(value -> value > 0)
                .map(Elementary::log)
                .average()
                .orElse(0);
        return Arrays.stream(values)
                .map(value -> value > 0 ? Elementary.log(value) - mean : 0)
                .toArray();
    }
}
