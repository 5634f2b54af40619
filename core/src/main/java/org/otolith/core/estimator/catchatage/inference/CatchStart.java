package org.otolith.core.estimator.catchatage.inference;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.catchatage.model.CatchAtAgeObjective;
import org.otolith.core.estimator.catchatage.model.CohortKernel;
import org.otolith.core.estimator.catchatage.model.FishingPart;
import org.otolith.core.estimator.catchatage.model.FishingRates;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.model.StartingPopulation;
import org.otolith.core.estimator.catchatage.recruitment.YearClassPrior;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.stock.StockData;

/** Starts each cohort as large as its catch requires at the fleets' starting F. An earlier fit then gives what it can, by name. */
public final class CatchStart implements Start {

    /** The rough stock sets the scale of some priors, so it never depends on an earlier fit. */
    @Override
    public StartingPopulation population(StockData data, @Nullable Fit earlier) {
        return CohortStart.USUAL.population(data, null);
    }

    @Override
    public double[] parameters(CatchAtAgeObjective objective, @Nullable Fit earlier) {
        ModelBuilder model = objective.model;
        double[] x = new double[model.layout.size()];
        objective.fishing.startAt(model.rough.rates, x);
        objective.kernel.project(x, objective.fishing.evaluate(x));
        double[] logSizes = Vectors.of(model.grid.cohorts(), cohort -> logSize(model, objective.kernel, cohort));
        model.first(YearClassPrior.class, "a start from the catch").startCohorts(logSizes, x);
        objective.startParts(x);
        FitDetails details = earlier == null ? null : earlier.details();
        if (details != null) {
            List<String> names = List.copyOf(model.layout.named(x).keySet());
            Arrays.setAll(x, i -> details.parameters().getOrDefault(names.get(i), x[i]));
        }
        return x;
    }

    /** The log of a cohort's catch over what the kernel, which has projected cohorts of one fish, would take from it. */
    private static double logSize(ModelBuilder model, CohortKernel kernel, int cohort) {
        CohortGrid grid = model.grid;
        List<FishingRates> fleets = model.rates(FishingPart.Cause.ONE_FLEET);
        double observed = 0;
        double perFish = 0;
        int last = cohort < grid.firstCohort()
                ? grid.firstCell(cohort)
                : Math.min(grid.lastCell(cohort), grid.fishedCells() - 1);
        for (int cell = grid.firstCell(cohort); cell <= last; cell += grid.diagonal()) {
            int at = cell;
            if (model.kill[cell] >= 0) {
                observed += model.kill[cell];
                perFish += fleets.stream().mapToDouble(fleet -> fleet.rate[at]).sum() * kernel.meanNumbers(cell);
            }
        }
        return Elementary.log(observed / perFish);
    }
}
