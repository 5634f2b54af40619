package org.otolith.core.diagnostics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/**
 * A survey as the operating model repeats it.
 *
 * @param survey without any years outside the population's
 * @param catchability for each column of the index
 * @param logSd likewise
 */
public record SurveyFit(Survey survey, List<Double> catchability, List<Double> logSd) {

    /** For a fit that takes the catch as exact, where the data state no error either. */
    private static final double ASSUMED_CATCH_SD = 0.1;

    /** Empty for abundance that was given outright, and for a survey wholly outside these years. */
    public static Optional<Survey> within(Survey survey, Span years) {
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
    public static SurveyFit of(Survey survey, Table available, Optional<FittedSeries> fitted) {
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

    /** The same, with the series that a fit at age has for the survey, if any. */
    public static SurveyFit of(Survey survey, Table available, Fit fit) {
        return of(
                survey,
                available,
                series(
                        fit,
                        series -> !series.isCatch()
                                && series.name().equals(survey.name())
                                && series.predicted()
                                        .ages()
                                        .equals(survey.index().ages())));
    }

    /** The first of a fit's series that passes a test. */
    public static Optional<FittedSeries> series(Fit fit, Predicate<FittedSeries> wanted) {
        return Stream.ofNullable(fit.details())
                .flatMap(details -> details.series().stream())
                .filter(wanted)
                .findFirst();
    }

    /** The fit's error in the log of the catch at each age. Where it has none, a note says what stands for it. */
    public static double[] catchSd(Fit fit, StockData data, String label, Consumer<String> notes) {
        Optional<FittedSeries> fitted = series(fit, FittedSeries::isCatch);
        double stated = data.fleets().get(0).precision().logSd();
        double otherwise = Double.isNaN(stated) ? ASSUMED_CATCH_SD : stated;
        double[] sd = Vectors.of(
                data.ages().size(),
                a -> fitted.map(series -> logSd(series, data.ages().first() + a))
                        .orElse(Double.NaN));
        if (Arrays.stream(sd).anyMatch(Double::isNaN)) {
            notes.accept("Where " + label + " gives no error for the catch, catch_sd is "
                    + (Double.isNaN(stated) ? "assumed" : "as stated") + ": "
                    + new BigDecimal(otherwise, new MathContext(6))
                            .stripTrailingZeros()
                            .toPlainString() + ".");
        }
        return Vectors.of(sd.length, a -> Double.isNaN(sd[a]) ? otherwise : sd[a]);
    }

    /** The root mean square over years of a fitted series' standard deviation at an age; NaN if it has none. */
    private static double logSd(FittedSeries series, int age) {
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
