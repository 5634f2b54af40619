package org.otolith.core.mse.truth;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.otolith.core.diagnostics.Bootstrap;
import org.otolith.core.diagnostics.Refits;
import org.otolith.core.diagnostics.SurveyFit;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Population;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.simulation.conditioned.Availability;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/** A fit to resampled data. The future has its catchabilities, and independent lognormal errors of its sizes. */
record RefittedHistory(StockData data, Fit fit, int redraws) implements History {

    private static final int MOST_DRAWS = 20;

    /** A refit that fails is drawn again, and counted. After too many the estimate stands. */
    static History draw(Estimator estimator, StockData data, Fit estimate, RandomStreams random) {
        List<FittedSeries> series = Objects.requireNonNull(estimate.details()).series();
        for (int draw = 0; draw < MOST_DRAWS; draw++) {
            StockData resampled = Bootstrap.resample(data, series, random.ofPart(draw));
            Fit fit = Refits.near(estimate, estimator, resampled, FitRequest.Detail.FITTED_VALUES);
            if (fit.status().isAssessment() && hasSurvivors(fit, data)) {
                return new RefittedHistory(resampled, fit, draw);
            }
        }
        return new RefittedHistory(data, estimate, MOST_DRAWS);
    }

    /** Whether the fit has numbers at every age but the youngest in the year after the last catch. */
    static boolean hasSurvivors(Fit fit, StockData data) {
        Population population = fit.population();
        return population != null
                && IntStream.rangeClosed(data.ages().first() + 1, data.ages().last())
                        .mapToDouble(age -> population.numbers().at(data.years().last() + 1, age))
                        .allMatch(numbers -> numbers >= 0 && Double.isFinite(numbers));
    }

    @Override
    public Population population() {
        return Objects.requireNonNull(fit.population());
    }

    @Override
    public double[] survivalSd() {
        return new double[data.ages().size()];
    }

    @Override
    public Observer observer(Biology biology, Table catchWeight) {
        double[] catchSd = SurveyFit.catchSd(fit, data, "", note -> {});
        List<SurveyFit> surveys = data.surveys().stream()
                .map(survey -> SurveyFit.of(survey, Availability.of(survey, population(), biology), fit))
                .toList();
        return new Observer() {
            @Override
            public double[] catchAtAge(Year truth, DoubleSupplier normal) {
                return Vectors.of(
                        catchSd.length, a -> truth.kill()[a] * Elementary.exp(catchSd[a] * normal.getAsDouble()));
            }

            @Override
            public double[] index(int position, Year truth, DoubleSupplier normal) {
                SurveyFit fitted = surveys.get(position);
                Span year = new Span(truth.year(), truth.year());
                Function<double[], Table> row = values -> Table.of(year, data.ages(), values);
                double[] available = Availability.of(
                                fitted.survey()
                                        .withIndex(fitted.survey().index().on(year)),
                                new Population(
                                        row.apply(truth.numbers()),
                                        row.apply(truth.kill()),
                                        row.apply(truth.fishing())),
                                biology)
                        .values();
                return Vectors.of(
                        available.length,
                        column -> fitted.catchability().get(column)
                                * available[column]
                                * Elementary.exp(fitted.logSd().get(column) * normal.getAsDouble()));
            }
        };
    }
}
