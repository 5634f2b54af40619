package org.otolith.core.advice.points;

import java.util.Arrays;
import java.util.Objects;
import org.otolith.core.population.Population;
import org.otolith.core.population.Series;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/**
 * What reference points are derived from.
 *
 * @param ssb up to the last year that has any data
 * @param ssbLogError the standard error of the logarithm of that last value, or NaN if the fit gives none
 */
public record FittedStock(StockData data, Population population, Series ssb, Series recruitment, double ssbLogError) {

    /** The mean F over the Fbar ages, or over the exploitation ages if there are none. */
    double fbar(int year) {
        Span ages = Objects.requireNonNullElse(
                data.reporting().fbarAges(), data.reporting().exploitationAges());
        return Arrays.stream(population.fishing().valuesOn(new Span(year, year), ages))
                        .sum()
                / ages.size();
    }
}
