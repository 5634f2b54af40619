package org.otolith.core.estimator.catchatage.observation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.estimator.catchatage.model.CohortCurvature;
import org.otolith.core.estimator.catchatage.model.CohortKernel;
import org.otolith.core.estimator.catchatage.model.FishingRates;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.model.ResidualWeight;
import org.otolith.core.estimator.catchatage.model.SumOfSquares;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.Baranov;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/** Σ (ln K̂[y,a] − ln K[y,a])² over some ages, where ln K̂ = ln N + ln F + h(Z) by {@link Baranov}'s equation. */
public final class CatchAtAgeLikelihood extends SumOfSquares {

    private final StockData data;
    private final int[] cells;
    private final double[] logKill;
    /** ∂ ln K̂ / ∂ ln F = 1 + F h′(Z). */
    private final double[] slope;

    private CatchAtAgeLikelihood(ModelBuilder model, Span ages, ResidualWeight weighting) {
        super(Residuals.OF_DATA, weighting);
        data = model.data;
        int[] observed = new int[model.grid.years() * ages.size()];
        int count = 0;
        for (int year = model.data.years().first(); year <= model.data.years().last(); year++) {
            for (int cell = model.cell(year, ages.first()); cell <= model.cell(year, ages.last()); cell++) {
                if (model.kill[cell] > 0) {
                    observed[count++] = cell;
                }
            }
        }
        cells = Arrays.copyOf(observed, count);
        logKill = new double[count];
        slope = new double[count];
        for (int i = 0; i < count; i++) {
            logKill[i] = Elementary.log(model.kill[cells[i]]);
        }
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

    @Override
    public int count() {
        return cells.length;
    }

    @Override
    public double evaluate(CohortKernel kernel, double[] x, double[] gradient) {
        FishingRates fishing = kernel.fishing();
        double twice = 2 * weighting.weight;
        double total = 0;
        for (int i = 0; i < cells.length; i++) {
            int cell = cells[i];
            double z = kernel.mortality[cell];
            double residual = kernel.logNumbers[cell] + fishing.logRate[cell] + Baranov.logMeanSurvival(z) - logKill[i];
            slope[i] = 1 + fishing.rate[cell] * Baranov.logMeanSurvivalSlope(z);
            total += residual * residual;
            kernel.byLogNumbers[cell] += twice * residual;
            kernel.byLogRate[cell] += twice * residual * slope[i];
        }
        sum = total;
        return weighting.weight * total;
    }

    @Override
    public void addCurvature(CohortKernel kernel, CohortCurvature curvature, double[][] halfHessian) {
        for (int i = 0; i < cells.length; i++) {
            curvature.addResidual(cells[i], weighting.weight, slope[i]);
        }
    }
}
