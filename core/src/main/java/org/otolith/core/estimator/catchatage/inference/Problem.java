package org.otolith.core.estimator.catchatage.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.DeltaMethod;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.catchatage.model.CatchAtAgeObjective;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.optimise.Covariance;
import org.otolith.core.optimise.Minimum;
import org.otolith.core.optimise.Objective;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;

/** A model that is ready to be fitted, and what its fit is to report. */
public final class Problem {

    /** Fishing this light leaves almost no trace from which to tell the size of a stock. */
    private static final double LIGHT_EXPLOITATION = 0.01;
    /** A standard error of 1 in the log puts the 95% limits a factor of 50 apart. */
    private static final double UNDETERMINED_LOG_SE = 1;

    final CatchAtAgeObjective objective;
    final ModelBuilder model;

    /** The starting values, which a search moves to its optimum. */
    final double[] x;

    final FitRequest request;
    private final Supplier<Map<String, String>> settings;

    public Problem(
            CatchAtAgeObjective objective, double[] x, FitRequest request, Supplier<Map<String, String>> settings) {
        this.objective = objective;
        this.x = x;
        this.request = request;
        this.settings = settings;
        model = objective.model;
    }

    Fit fitAt(Minimum minimum) {
        return Fit.at(minimum, objective::population, model.data);
    }

    /**
     * Recognises, from the fit alone, a stock that has run away although the search came to rest.
     *
     * @param searched twice a negative log likelihood, last evaluated where the fit ended
     */
    Fit checkRunAway(Fit fit, Objective searched) {
        Series exploitation = fit.estimates().get(Quantity.EXPLOITATION);
        if (exploitation == null || Arrays.stream(exploitation.values()).anyMatch(rate -> rate >= LIGHT_EXPLOITATION)) {
            return fit;
        }
        int middleCohort = model.grid.cohorts() / 2;
        boolean determined = Covariance.at(searched, new boolean[model.layout.size()])
                .filter(covariance -> covariance.variance(middleCohort) < UNDETERMINED_LOG_SE * UNDETERMINED_LOG_SE)
                .isPresent();
        return determined ? fit : fit.with(FitStatus.RAN_AWAY);
    }

    /**
     * The details at the optimum, where the objective was last evaluated.
     *
     * @param searched the form of the objective that was minimised; null to find no standard errors
     * @param variance the factor by which the parts' variances are to be multiplied
     */
    FitDetails details(
            @Nullable Objective searched,
            double variance,
            Map<String, Double> parameters,
            FitDetails.Aic aic,
            List<String> warnings) {
        FitDetails details = new FitDetails(
                parameters,
                settings.get(),
                objective.fittedSeries(x, variance),
                Map.of(),
                aic,
                Stream.concat(model.parts.stream().flatMap(part -> part.warnings().stream()), warnings.stream())
                        .distinct()
                        .toList(),
                List.of());
        return searched != null && request.detail() == FitRequest.Detail.STANDARD_ERRORS
                ? details.with(DeltaMethod.atAge(
                        searched, x, variance, new boolean[x.length], objective::population, objective::quantities))
                : details;
    }
}
