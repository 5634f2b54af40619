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
 * @param coverage of the limits in the final year
 */
public record QuantitySummary(
        Quantity quantity,
        Span years,
        List<ErrorStatistics> byYear,
        List<Agreement> agreement,
        Trend trend,
        List<Peel> peels,
        ErrorStatistics.Median mohnRho,
        Coverage coverage) {

    /**
     * One peel's errors, in percent.
     *
     * @param mre the median error against the truth in each year that the peel reaches
     * @param mare the median absolute error in its last year
     * @param revision the median difference, in its last year, from the fit to all the data
     */
    public record Peel(Series mre, double mare, double revision) {}

    /**
     * Further measures of one year's estimates.
     *
     * @param rmse the root mean square error in the quantity's own units
     * @param pee that as a percentage of the mean truth (Chen et al. 2008, eq. 7)
     * @param relativeCorrelation over replicates, of the estimate with the truth, each as its log less its series' mean log
     */
    public record Agreement(double rmse, double pee, double relativeCorrelation) {}

    /**
     * Medians over replicates of the series' slope on year, in percent of its mean.
     *
     * @param error of the estimated slope less the true one
     * @param link the rank correlation of that difference with the error in the final year
     */
    public record Trend(double truth, double estimate, double error, double absoluteError, double link) {}

    public ErrorStatistics finalYear() {
        return byYear.get(byYear.size() - 1);
    }
}
