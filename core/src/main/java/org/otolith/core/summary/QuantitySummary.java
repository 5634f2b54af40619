package org.otolith.core.summary;

import java.util.List;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.stock.Span;

/**
 * How well one estimator recovered one quantity in one scenario.
 *
 * @param byYear the errors of the fit to all the data, in each of {@code years}
 * @param peels the fit to all the data, then each peel
 * @param mohnRho the median over replicates of Mohn's rho, as a fraction
 */
public record QuantitySummary(
        Quantity quantity, Span years, List<ErrorStatistics> byYear, List<Peel> peels, ErrorStatistics.Median mohnRho) {

    /**
     * One peel's errors, in percent.
     *
     * @param mre the median error against the truth in each year that the peel reaches
     * @param mare the median absolute error in its last year
     * @param revision the median difference, in its last year, from the fit to all the data
     */
    public record Peel(Series mre, double mare, double revision) {}

    public ErrorStatistics finalYear() {
        return byYear.get(byYear.size() - 1);
    }
}
