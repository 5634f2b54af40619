package org.otolith.core.mse.performance;

import java.util.List;
import java.util.stream.IntStream;
import org.otolith.core.advice.Spread;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Series;

/**
 * A quantity over the replicates, year by year.
 *
 * @param spreads the median, and the 5th and 95th percentiles
 * @param examples the first few replicates
 */
public record Band(int firstYear, List<Spread> spreads, List<Series> examples) {

    private static final int EXAMPLES = 3;
    private static final double PERCENT = 90;

    /** Of at least one replicate. */
    static Band of(int firstYear, List<float[]> replicates) {
        int years = replicates.get(0).length;
        return new Band(
                firstYear,
                IntStream.range(0, years)
                        .mapToObj(y -> Spread.of(Vectors.of(replicates, values -> values[y]), PERCENT))
                        .toList(),
                replicates.stream()
                        .limit(EXAMPLES)
                        .map(values -> new Series(firstYear, Vectors.of(years, y -> values[y])))
                        .toList());
    }
}
