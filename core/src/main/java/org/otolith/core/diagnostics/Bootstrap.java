package org.otolith.core.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.rng.UniformRandomProvider;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/**
 * Percentile limits from a residual bootstrap. Each resample puts a series' standardised log residuals, drawn with replacement,
 * on its fitted values, and is fitted again. Only the series that the method fits are resampled, so a VPA's catch stays as it is.
 *
 * @param failed the number of resamples that gave no estimate, and so are not in the limits
 */
public record Bootstrap(int resamples, int failed, Map<Quantity, ConfidenceLimits> limits) {

    /** The fit must carry its fitted values. */
    public static Bootstrap of(Estimator estimator, StockData data, Fit base, int resamples, long seed) {
        List<FittedSeries> series = Objects.requireNonNull(base.details()).series();
        List<Fit> fits = Parallel.map("bootstrap", estimator, data, resamples, number -> {
                    Fit fit = Refits.near(
                            base,
                            estimator,
                            resample(data, series, new RandomStreams(seed, number)),
                            FitRequest.Detail.ESTIMATES);
                    return fit.reducedTo(fit.estimates());
                })
                .stream()
                .filter(fit -> !fit.status().failed())
                .toList();
        Map<Quantity, ConfidenceLimits> limits = new EnumMap<>(Quantity.class);
        if (!fits.isEmpty()) {
            base.estimates()
                    .forEach((quantity, estimate) -> limits.put(
                            quantity,
                            new ConfidenceLimits(
                                    percentile(fits, quantity, estimate.years(), 2.5),
                                    percentile(fits, quantity, estimate.years(), 97.5))));
        }
        return new Bootstrap(resamples, resamples - fits.size(), limits);
    }

    private static Series percentile(List<Fit> fits, Quantity quantity, Span years, double percent) {
        Percentile percentile = new Percentile(percent).withEstimationType(Percentile.EstimationType.R_7);
        return new Series(
                years.first(),
                IntStream.rangeClosed(years.first(), years.last())
                        .mapToDouble(year -> percentile.evaluate(fits.stream()
                                .mapToDouble(fit -> Objects.requireNonNull(
                                                fit.estimates().get(quantity))
                                        .at(year))
                                .toArray()))
                        .toArray());
    }

    /** The data with the residuals of these series drawn again. */
    public static StockData resample(StockData data, List<FittedSeries> fitted, RandomStreams random) {
        List<Fleet> fleets = data.fleets();
        List<Survey> surveys = new ArrayList<>(data.surveys());
        for (FittedSeries series : fitted) {
            Table drawn = draw(series, random.uniform("bootstrap " + series.isCatch() + " " + series.name()));
            if (series.isCatch()) {
                // A method that adds the fleets up has one series of catch, under no fleet's name.
                boolean apart = fitted.stream().filter(FittedSeries::isCatch).count() > 1;
                fleets = apart
                        ? fleets.stream()
                                .map(fleet -> fleet.name().equals(series.name()) ? fleet.withKill(drawn) : fleet)
                                .toList()
                        : List.of(fleets.get(0).withKill(drawn));
            } else {
                surveys.replaceAll(survey ->
                        survey.name().equals(series.name()) ? inPlaceOf(survey, series.observed(), drawn) : survey);
            }
        }
        return data.withSeries(fleets, surveys);
    }

    /** Where the method fitted a total of a survey's ages, all ages of a year are scaled as the total was. */
    private static Survey inPlaceOf(Survey survey, Table observed, Table drawn) {
        Table index = survey.index();
        double[] values = index.values();
        for (int i = 0; i < values.length; i++) {
            int year = index.years().first() + i / index.ages().size();
            int age = observed.ages().size() == 1
                    ? observed.ages().first()
                    : index.ages().first() + i % index.ages().size();
            values[i] *= observed.at(year, age) > 0 ? drawn.at(year, age) / observed.at(year, age) : 1;
        }
        return survey.withIndex(Table.of(index.years(), index.ages(), values));
    }

    /** Fitting shrinks residuals, so they are first centred and scaled back to a variance of 1. Zeros and gaps stay as they are. */
    private static Table draw(FittedSeries series, UniformRandomProvider random) {
        Span years = series.observed().years();
        Span ages = series.observed().ages();
        double[] values = series.observed().values();
        double[] residuals = new double[values.length];
        Arrays.setAll(residuals, i -> series.residual(years.first() + i / ages.size(), ages.first() + i % ages.size()));
        double[] pool = Arrays.stream(residuals).filter(Double::isFinite).toArray();
        double mean = Arrays.stream(pool).average().orElse(0);
        double sd = Math.sqrt(Arrays.stream(pool)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElse(0));
        double[] predicted = series.predicted().valuesOn(years, ages);
        double[] logSd = series.logSd().valuesOn(years, ages);
        for (int i = 0; sd > 0 && i < values.length; i++) {
            if (Double.isFinite(residuals[i])) {
                values[i] = predicted[i] * Elementary.exp(logSd[i] * (pool[random.nextInt(pool.length)] - mean) / sd);
            }
        }
        return Table.of(years, ages, values);
    }
}
