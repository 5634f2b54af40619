package org.otolith.core.estimator.catchatage.observation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.estimator.catchatage.model.CellSquares;
import org.otolith.core.estimator.catchatage.model.CohortKernel;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.model.ResidualWeight;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Baranov;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/** Σ (ln K̂[y,a] − ln K[y,a])² over some ages, where ln K̂ = ln N + ln F + h(Z) by {@link Baranov}'s equation. */
public final class CatchAtAgeLikelihood extends CellSquares {

    private final StockData data;

    private CatchAtAgeLikelihood(ModelBuilder model, Span ages, ResidualWeight weighting) {
        super(model, model.kill, ages, weighting);
        data = model.data;
    }

    /** Adds the kill at age to a model, with a weight for each run of ages. Zeros and missing values are left out. */
    public static void addTo(ModelBuilder model, Map<Span, ResidualWeight> weightings) {
        model.requireOneFishery();
        weightings.forEach((ages, weighting) -> model.parts.add(new CatchAtAgeLikelihood(model, ages, weighting)));
        model.series.add((kernel, x, variance) -> new FittedSeries(
                model.catchName(),
                true,
                model.killTable(model.kill),
                model.killTable(kernel.kill()),
                VarianceGroups.table(weightings, model.data.years(), model.data.ages(), variance)));
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (!LognormalSurvey.hasIndex(data)) {
            warnings.add("There is no survey, so the last years rest on the model's assumptions and not on any data.");
        }
        if (data.fleets().size() > 1) {
            warnings.add("The catches of the " + data.fleets().size() + " fleets were added up and fitted as one.");
        }
        return warnings;
    }

    /** The slope is ∂ ln K̂ / ∂ ln F = 1 + F h′(Z). */
    @Override
    protected void findResiduals(CohortKernel kernel, double[] x) {
        double[] logNumbers = kernel.logNumbers;
        double[] logRate = kernel.fishing().logRate;
        double[] h = kernel.logMeanSurvival;
        for (int cell = 0; cell < residual.length; cell++) {
            residual[cell] = observed[cell] * (logNumbers[cell] + logRate[cell] + h[cell] - logValue[cell]);
        }
        Arrays.fill(slope, 1);
        Vectors.addProducts(slope, 1, kernel.fishing().rate, kernel.logMeanSurvivalSlope);
    }
}
