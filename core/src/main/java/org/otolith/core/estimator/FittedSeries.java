package org.otolith.core.estimator;

import org.otolith.core.numeric.Elementary;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/**
 * A series that a method fitted, beside what the method expects of it. All three tables have the series' own years and ages.
 *
 * @param name the name of the fleet or the survey
 * @param predicted filled in also where the observation is missing, so far as the method can
 * @param logSd the standard deviation of ln(observed / predicted)
 */
public record FittedSeries(String name, boolean isCatch, Table observed, Table predicted, Table logSd) {

    /** ln(observed / predicted) in standard deviations; NaN where the observation is missing or zero. */
    public double residual(int year, int age) {
        double ratio = observed.at(year, age) / predicted.at(year, age);
        return ratio > 0 && Double.isFinite(ratio) ? Elementary.log(ratio) / logSd.at(year, age) : Double.NaN;
    }

    /** A survey beside the index whose log a model gives in each of its years, and in no others. */
    public static FittedSeries of(Survey survey, Span modelled, Table.Cell logIndex, Table logSd) {
        Table index = survey.index();
        Table predicted = Table.tabulate(
                index.years(),
                index.ages(),
                (year, age) -> modelled.contains(year) ? Elementary.exp(logIndex.at(year, age)) : Double.NaN);
        return new FittedSeries(survey.name(), false, index, predicted, logSd);
    }
}
