package org.otolith.core.estimator.catchatage.inference;

import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.catchatage.model.CatchAtAgeObjective;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.model.StartingPopulation;
import org.otolith.core.estimator.cohort.CohortAnalysis;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.Population;
import org.otolith.core.stock.StockData;

/**
 * Starts close to an earlier fit's population, or else to a cohort analysis.
 *
 * @param oldestHarvest the share of the oldest fish that this analysis takes to be killed
 */
public record CohortStart(ToDoubleFunction<StockData> oldestHarvest) implements Start {

    public static final Start USUAL = new CohortStart(data -> CohortAnalysis.USUAL_HARVEST);

    @Override
    public StartingPopulation population(StockData data, @Nullable Fit earlier) {
        Population previous = earlier == null ? null : earlier.population();
        return previous == null
                ? StartingPopulation.analysed(data, oldestHarvest.applyAsDouble(data))
                : StartingPopulation.following(previous, data);
    }

    @Override
    public double[] parameters(CatchAtAgeObjective objective, @Nullable Fit earlier) {
        ModelBuilder model = objective.model;
        double[] x = new double[model.layout.size()];
        for (int cohort = 0; cohort < model.grid.cohorts(); cohort++) {
            x[cohort] = Elementary.log(model.rough.numbers[model.grid.firstCell(cohort)]);
        }
        objective.fishing.startAt(model.rough.rates, x);
        objective.startParts(x);
        return x;
    }
}
