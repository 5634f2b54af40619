package org.otolith.core.estimator.catchatage.observation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.otolith.core.estimator.catchatage.model.CohortCurvature;
import org.otolith.core.estimator.catchatage.model.CohortKernel;
import org.otolith.core.estimator.catchatage.model.Leverage;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.model.ResidualWeight;
import org.otolith.core.estimator.catchatage.model.SumOfSquares;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Exposure;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Survey;

/**
 * Σ (ln q + ln Σₐ c[y,a] N[y,a] exp(−τ[y,a] F[y,a]) − ln I[y])²: an index that adds several ages up. The coefficient c holds
 * the weight, the maturity and the natural mortality before the survey, as far as the measure calls for them.
 */
final class TotalIndexLikelihood extends SumOfSquares {

    private final CohortGrid grid;
    private final int parameter;
    /** By year from the first; NaN where the index is missing or zero. */
    private final double[] logIndex;

    private final double[] coefficient;
    private final double[] timing;
    /** Each cell's share of its year's total, at the point last evaluated. */
    private final double[] share;

    /** Fits the column of the survey's index that stands at {@code ages.first()} as a total over {@code ages}. */
    TotalIndexLikelihood(ModelBuilder model, Survey survey, Span ages, int parameter, ResidualWeight weighting) {
        super(Residuals.OF_DATA, weighting);
        this.parameter = parameter;
        grid = model.grid;
        Span years = model.data.abundanceYears();
        logIndex = survey.index().valuesOn(years, new Span(ages.first(), ages.first()));
        Arrays.setAll(logIndex, y -> logIndex[y] > 0 ? Elementary.log(logIndex[y]) : Double.NaN);
        Exposure seen = new Exposure(survey, model.data.biology(), years, model.data.ages());
        timing = seen.fishingShare;
        double[] natural = model.knownMortality().valuesCarriedOn(years, model.data.ages());
        coefficient = Vectors.of(
                grid.cells(),
                cell -> ages.contains(model.age(cell))
                        ? Elementary.exp(-seen.naturalShare[cell] * natural[cell])
                                * seen.weight[cell]
                                * seen.maturity[cell]
                        : 0);
        share = new double[grid.cells()];
    }

    @Override
    public int count() {
        return (int) Arrays.stream(logIndex).filter(Double::isFinite).count();
    }

    /** The log of the expected index in a year; also finds the year's shares. */
    double predict(int year, CohortKernel kernel, double[] x) {
        double total = 0;
        for (int cell = year * grid.ages(); cell <= grid.oldestCell(year); cell++) {
            share[cell] = coefficient[cell]
                    * Elementary.exp(kernel.logNumbers[cell] - timing[cell] * kernel.fishing().rate[cell]);
            total += share[cell];
        }
        for (int cell = year * grid.ages(); cell <= grid.oldestCell(year); cell++) {
            share[cell] /= total;
        }
        return x[parameter] + Elementary.log(total);
    }

    @Override
    public void startAt(CohortKernel kernel, double[] x) {
        x[parameter] += Vectors.meanOfFinite(
                IntStream.range(0, logIndex.length).mapToDouble(year -> logIndex[year] - predict(year, kernel, x)));
    }

    @Override
    public double evaluate(CohortKernel kernel, double[] x, double[] gradient) {
        sum = 0;
        for (int year = 0; year < logIndex.length; year++) {
            if (!Double.isNaN(logIndex[year])) {
                double residual = predict(year, kernel, x) - logIndex[year];
                double derivative = 2 * weighting.weight * residual;
                sum += residual * residual;
                gradient[parameter] += derivative;
                for (int cell = year * grid.ages(); cell <= grid.oldestCell(year); cell++) {
                    kernel.byLogNumbers[cell] += derivative * share[cell];
                    kernel.byLogRate[cell] -= derivative * share[cell] * timing[cell] * kernel.fishing().rate[cell];
                }
            }
        }
        return weighting.weight * sum;
    }

    @Override
    public void addCurvature(CohortKernel kernel, CohortCurvature curvature, double[][] halfHessian) {
        curvature.addByYear((year, tangents) -> {
            if (!Double.isNaN(logIndex[year])) {
                double[] row = new double[halfHessian.length];
                row[parameter] = 1;
                for (int cell = year * grid.ages(); cell <= grid.oldestCell(year); cell++) {
                    tangents.addGradient(cell, share[cell], -timing[cell] * kernel.fishing().rate[cell], row);
                }
                tangents.addOuterProduct(weighting.weight, row, halfHessian);
            }
        });
    }

    @Override
    protected void addFitted(Leverage leverage) {}

    @Override
    protected void addFitted(Leverage leverage, int year) {
        if (!Double.isNaN(logIndex[year])) {
            leverage.addTotal(year, share, timing, parameter);
        }
    }
}
