package org.otolith.core.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/**
 * How well a method predicts a survey one step ahead. Each peel is refitted with the newest year of every running survey hidden,
 * and the hidden values are compared with what the fit expects of them.
 *
 * @param mase the mean absolute log error of the predictions, over that of taking each value to be the one before; below 1 the
 *     method beats that
 * @param predictions the number of values predicted
 */
public record Hindcast(String survey, double mase, int predictions) {

    /** The absolute log errors of one prediction, by the method and by persistence. */
    private record Errors(String survey, double method, double persistence) {}

    /** One result for each survey that has values in the last so many years. The base fit must carry its fitted values. */
    public static List<Hindcast> of(Estimator estimator, StockData data, Fit base, int years) {
        List<Errors> errors =
                Parallel.map("hindcasts", estimator, data, years, step -> predict(estimator, data, step - 1, base))
                        .stream()
                        .flatMap(List::stream)
                        .toList();
        List<Hindcast> results = new ArrayList<>();
        for (Survey survey : data.surveys()) {
            List<Errors> own = errors.stream()
                    .filter(error -> error.survey().equals(survey.name()))
                    .toList();
            if (!own.isEmpty()) {
                double mase = own.stream().mapToDouble(Errors::method).sum()
                        / own.stream().mapToDouble(Errors::persistence).sum();
                results.add(new Hindcast(survey.name(), mase, own.size()));
            }
        }
        return results;
    }

    private static List<Errors> predict(Estimator estimator, StockData whole, int peel, Fit base) {
        StockData data = whole.peel(peel);
        // A survey that has stopped takes part once the peels reach its last year.
        Predicate<Survey> running = survey -> survey.measure() != Survey.Measure.KNOWN_NUMBERS
                && (survey.index().years().last() >= data.years().last()
                        || whole.surveys().stream()
                                .anyMatch(full -> full.name().equals(survey.name()) && whole.isRunning(full)));
        List<Survey> hidden = data.surveys().stream()
                .map(survey -> running.test(survey) ? hideLastYear(survey) : survey)
                .toList();
        Fit fit = Refits.near(base, estimator, data.withSeries(data.fleets(), hidden), FitRequest.Detail.FITTED_VALUES);
        List<Errors> errors = new ArrayList<>();
        if (fit.status().failed()) {
            return errors;
        }
        for (Survey survey : data.surveys()) {
            // The observations come from the base fit, since a method may have fitted a total of the survey's ages.
            Optional<FittedSeries> observed = seriesOf(base, survey);
            Optional<FittedSeries> expected = seriesOf(fit, survey);
            if (running.test(survey) && observed.isPresent() && expected.isPresent()) {
                compare(survey, observed.get().observed(), expected.get().predicted(), errors);
            }
        }
        return errors;
    }

    private static Optional<FittedSeries> seriesOf(Fit fit, Survey survey) {
        return Stream.ofNullable(fit.details())
                .flatMap(details -> details.series().stream())
                .filter(series -> !series.isCatch() && series.name().equals(survey.name()))
                .findFirst();
    }

    private static Survey hideLastYear(Survey survey) {
        double[] values = survey.index().values();
        Arrays.fill(values, values.length - survey.index().ages().size(), values.length, Double.NaN);
        return survey.withIndex(Table.of(survey.index().years(), survey.index().ages(), values));
    }

    private static void compare(Survey survey, Table index, Table predicted, List<Errors> errors) {
        int year = survey.index().years().last();
        for (int age = index.ages().first(); age <= index.ages().last(); age++) {
            int before = year - 1;
            while (before >= index.years().first() && !(index.at(before, age) > 0)) {
                before--;
            }
            double method = Math.abs(Elementary.log(index.at(year, age) / predicted.at(year, age)));
            double persistence = Math.abs(Elementary.log(index.at(year, age) / index.at(before, age)));
            if (Double.isFinite(method + persistence)) {
                errors.add(new Errors(survey.name(), method, persistence));
            }
        }
    }
}
