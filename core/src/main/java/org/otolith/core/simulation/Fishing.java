package org.otolith.core.simulation;

import org.otolith.core.random.RandomStreams;
import org.otolith.core.selectivity.Selectivity;

/** The true fishing mortality. */
interface Fishing {

    /** F[y,a], year after year. */
    double[] rates(RandomStreams random);

    /** F[y,a] = S[y,a] F[y]. */
    static Fishing of(YearlyValues intensity, Selectivity selectivity) {
        return random -> {
            double[] fishing = intensity.draw(random, "fishing");
            double[][] byYear = selectivity.byYear(fishing, random);
            int width = byYear[0].length;
            double[] rates = new double[fishing.length * width];
            for (int y = 0; y < fishing.length; y++) {
                for (int a = 0; a < width; a++) {
                    rates[y * width + a] = byYear[y][a] * fishing[y];
                }
            }
            return rates;
        };
    }
}
