package org.otolith.core.simulation.biomass;

import java.util.Set;
import java.util.function.DoubleSupplier;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.Series;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/**
 * I[y] = q B[y] exp(η[y]) at the start of each year (Punt 2003, eq. 1b), with no bias correction.
 *
 * @param missing those of {@code years} that have no value
 */
record BiomassIndexDesign(String name, double catchability, double logSd, Span years, Set<Integer> missing) {

    /** Every year of the stock has its draw, so the years that are observed do not change one another's errors. */
    Survey observe(Series biomass, RandomStreams random) {
        DoubleSupplier normal = random.normal("index error: " + name);
        double[] index = new double[years.size()];
        for (int year = biomass.years().first(); year <= years.last(); year++) {
            double value = catchability * biomass.at(year) * Elementary.exp(logSd * normal.getAsDouble());
            if (years.contains(year)) {
                index[year - years.first()] = missing.contains(year) ? Double.NaN : value;
            }
        }
        return new Survey(
                name,
                Survey.Measure.BIOMASS,
                0,
                StockData.ALL_AGES,
                true,
                Table.of(years, StockData.ALL_AGES, index),
                Precision.lognormal(logSd));
    }
}
