package org.otolith.core.estimator.catchatage.inference;

import java.util.Arrays;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.optimise.Covariance;
import org.otolith.core.optimise.Objective;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;

/** Recognises, from the fit alone, a stock that has run away although the search came to rest. */
final class RunAway {

    /** Fishing this light leaves almost no trace from which to tell the size of a stock. */
    private static final double LIGHT_EXPLOITATION = 0.01;
    /** A standard error of 1 in the log puts the 95% limits a factor of 50 apart. */
    private static final double UNDETERMINED_LOG_SE = 1;

    private RunAway() {}

    /** {@code searched} must be twice a negative log likelihood, last evaluated where the fit ended. */
    static Fit check(Fit fit, ModelBuilder model, Objective searched) {
        Series exploitation = fit.estimates().get(Quantity.EXPLOITATION);
        if (exploitation == null || Arrays.stream(exploitation.values()).anyMatch(rate -> rate >= LIGHT_EXPLOITATION)) {
            return fit;
        }
        int middleCohort = model.grid.cohorts() / 2;
        boolean determined = Covariance.at(searched, new boolean[model.layout.size()])
                .filter(covariance -> covariance.lowerTriangle()[middleCohort][middleCohort]
                        < UNDETERMINED_LOG_SE * UNDETERMINED_LOG_SE)
                .isPresent();
        return determined ? fit : fit.with(FitStatus.RAN_AWAY);
    }
}
