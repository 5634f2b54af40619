package org.otolith.core.mse.procedure;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.advice.AgeGroup;
import org.otolith.core.advice.Forecast;
import org.otolith.core.advice.Outlook;
import org.otolith.core.diagnostics.Refits;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Population;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.settings.InputException;
import org.otolith.core.stock.StockData;

/** Refits an estimator each year, from where its last fit ended, and forecasts through the intermediate year. */
public final class FitAssessor implements Assessor {

    private final Estimator estimator;
    private final Conventions conventions;
    private final Function<StockData, Fit> firstFit;
    private final Outlook benchmark;
    private @Nullable Fit last;

    /** The benchmark's stock, carried on under the F that the catch limits imply. It lends its ages to an estimator that has none. */
    private Forecast pattern;

    private double patternFbar;

    /**
     * For a stock whose first assessment is of the real data.
     *
     * @param firstFit gives that fit, which is the same in every replicate
     * @param benchmark the forecast from the fit to the real data
     */
    public FitAssessor(
            Estimator estimator, Conventions conventions, Function<StockData, Fit> firstFit, Outlook benchmark) {
        this.estimator = estimator;
        this.conventions = conventions;
        this.firstFit = firstFit;
        this.benchmark = benchmark;
        pattern = benchmark.first();
        patternFbar = benchmark.basis().statusQuoFbar();
    }

    @Override
    public Perception assess(Supplier<StockData> source, double tac) {
        StockData data = source.get();
        Fit fit = last == null ? firstFit.apply(data) : Refits.near(last, estimator, data, FitRequest.Detail.ESTIMATES);
        last = last == null || fit.converged() ? fit : last;
        while (pattern.year() <= data.years().last()) {
            pattern = pattern.after(patternFbar);
        }
        if (!fit.status().isAssessment()) {
            return Perception.failed(fit.status().failed() ? fit.status() : FitStatus.NOT_CONVERGED);
        }
        try {
            Population population = fit.population();
            Forecast next = population == null ? fromSeries(fit, data, tac) : fromAges(population, data, tac);
            return Double.isFinite(next.ssb(0) + next.caught(1))
                    ? new Perception(fit, next)
                    : Perception.failed(FitStatus.NOT_CONVERGED);
        } catch (InputException noForecast) {
            return Perception.failed(FitStatus.NOT_CONVERGED);
        }
    }

    private Forecast fromAges(Population population, StockData data, double tac) {
        Outlook outlook = Outlook.of(data, population, conventions.averages());
        return outlook.first()
                .after(conventions.intermediateFbar(
                        outlook.first(), tac, outlook.basis().statusQuoFbar()));
    }

    /** The pattern is scaled, recruits and all, to the latest estimate of spawning biomass, or else of biomass. */
    private Forecast fromSeries(Fit fit, StockData data, double tac) {
        List<AgeGroup> ages = benchmark.basis().ages();
        boolean spawning = fit.estimates().containsKey(Quantity.SSB);
        Series estimates = fit.estimates().get(spawning ? Quantity.SSB : Quantity.BIOMASS);
        double latest = estimates == null ? Double.NaN : estimates.at(pattern.year());
        if (estimates != null && Double.isNaN(latest)) {
            latest = estimates.at(pattern.year() - 1);
        }
        double scale = latest
                / (spawning
                        ? pattern.ssb(patternFbar)
                        : IntStream.range(0, ages.size())
                                .mapToDouble(
                                        a -> pattern.numbers(a) * ages.get(a).stockWeight())
                                .sum());
        if (!Double.isFinite(scale)) {
            throw new InputException("The fit has no estimate for its last year.");
        }
        Forecast now = new Forecast(
                ages,
                data.plusGroup(),
                year -> scale * benchmark.basis().recruitment(),
                pattern.year(),
                Vectors.of(ages.size(), a -> scale * pattern.numbers(a)));
        patternFbar = conventions.intermediateFbar(now, tac, patternFbar);
        return now.after(patternFbar);
    }
}
