package org.otolith.core.crosstest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/**
 * A survey as the operating model repeats it.
 *
 * @param survey without any years outside the population's
 * @param catchability for each column of the index
 * @param logSd likewise
 */
record SurveyFit(Survey survey, List<Double> catchability, List<Double> logSd) {

    /** Empty for abundance that was given outright, and for a survey wholly outside these years. */
    static Optional<Survey> within(Survey survey, Span years) {
        Table index = survey.index();
        int first = Math.max(years.first(), index.years().first());
        int last = Math.min(years.last(), index.years().last());
        if (survey.measure() == Survey.Measure.KNOWN_NUMBERS || first > last) {
            return Optional.empty();
        }
        return Optional.of(survey.withIndex(index.on(new Span(first, last))));
    }

    /**
     * The fit's own catchability and error at each age. Where it has none they are the geometric mean of the index over what was
     * available, and the standard deviation of the logs of those ratios.
     */
    static SurveyFit of(Survey survey, Table available, Optional<FittedSeries> fitted) {
        List<Double> catchability = new ArrayList<>();
        List<Double> logSd = new ArrayList<>();
        for (int age = available.ages().first(); age <= available.ages().last(); age++) {
            int column = age;
            double[] observed = logRatios(survey.index(), available, age);
            double logQ = fitted.map(series -> logRatios(series.predicted(), available, column))
                    .filter(ratios -> ratios.length > 0)
                    .map(SurveyFit::mean)
                    .orElse(mean(observed));
            double squares = Arrays.stream(observed)
                    .map(ratio -> (ratio - logQ) * (ratio - logQ))
                    .sum();
            catchability.add(Double.isNaN(logQ) ? 0 : Elementary.exp(logQ));
            logSd.add(fitted.map(series -> logSd(series, column))
                    .filter(Double::isFinite)
                    .orElse(Math.sqrt(squares / Math.max(1, observed.length - 1))));
        }
        return new SurveyFit(survey, catchability, logSd);
    }

    /** The root mean square over years of a fitted series' standard deviation at an age; NaN if it has none. */
    static double logSd(FittedSeries series, int age) {
        double[] values = series.logSd().valuesOn(series.logSd().years(), new Span(age, age));
        return Math.sqrt(mean(Arrays.stream(values)
                .filter(Double::isFinite)
                .map(sd -> sd * sd)
                .toArray()));
    }

    private static double[] logRatios(Table index, Table available, int age) {
        return IntStream.rangeClosed(
                        available.years().first(), available.years().last())
                .mapToDouble(year -> index.at(year, age) / available.at(year, age))
                .filter(ratio -> ratio > 0 && Double.isFinite(ratio))
                .map(Elementary::log)
                .toArray();
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElse(Double.NaN);
    }
}
