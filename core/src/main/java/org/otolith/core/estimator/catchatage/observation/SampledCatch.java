package org.otolith.core.estimator.catchatage.observation;

import org.otolith.core.estimator.catchatage.model.CohortKernel;
import org.otolith.core.estimator.catchatage.model.FishingRates;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.population.Baranov;
import org.otolith.core.stock.Precision;

/** The catch as a total and an age sample, expected by {@link Baranov}'s equation. */
public final class SampledCatch extends SampledSeries {

    public SampledCatch(ModelBuilder model, Precision precision) {
        super(
                model,
                model.catchName(),
                model.killTable(model.kill),
                model.data.fleets().get(0).weight(),
                precision);
        model.requireOneFishery();
    }

    @Override
    void predict(CohortKernel kernel, double[] x) {
        FishingRates fishing = kernel.fishing();
        for (int cell = 0; cell < logExpected.length; cell++) {
            logExpected[cell] = fishing.rate[cell] == 0
                    ? Double.NEGATIVE_INFINITY
                    : kernel.logNumbers[cell] + fishing.logRate[cell] + kernel.logMeanSurvival[cell];
            slope[cell] = 1 + fishing.rate[cell] * kernel.logMeanSurvivalSlope[cell];
        }
    }

    @Override
    void addOwnGradient(int age, double scale, double[] row) {
        // The fishery's selectivity acts through F, so the catch has no parameters of its own.
    }
}
