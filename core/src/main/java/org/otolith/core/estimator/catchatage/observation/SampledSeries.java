package org.otolith.core.estimator.catchatage.observation;

import java.util.Arrays;
import java.util.function.Function;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.estimator.catchatage.model.CohortCurvature;
import org.otolith.core.estimator.catchatage.model.CohortKernel;
import org.otolith.core.estimator.catchatage.model.LikelihoodPart;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.model.YearTangents;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/**
 * A series observed as a lognormal total in weight and a multinomial sample of ages (Bence et al. 1993, eq. 9). Its part of the
 * objective is Σ (ln T̂ − ln T)² / σ² + 2 n Σ p ln(p / p̂), which is zero at a perfect fit. A year with any cell missing, or
 * with no fish at all, is left out.
 */
public abstract class SampledSeries implements LikelihoodPart, ModelBuilder.ObservedSeries {

    final ModelBuilder model;
    /** The ages that it covers. */
    final Span ages;
    /** By year from the first and then age: the weight of a fish, and the log of the expected number at the last point. */
    public final double[] weight;

    final double[] logExpected;
    /** ∂ ln expected / ∂ ln F, laid out likewise. */
    final double[] slope;
    /** ln T by year; NaN for a year that is left out. */
    public final double[] logTotal;

    private final String name;
    private final Table observed;
    private final Precision precision;
    private final double[] proportion;
    private final double[] logProportion;
    private final double[] expectedProportion;
    private final double[] weightShare;

    SampledSeries(ModelBuilder model, String name, Table observed, Table weight, Precision precision) {
        this.model = model;
        this.name = name;
        this.observed = observed;
        this.precision = precision;
        ages = observed.ages();
        Span years = model.data.abundanceYears();
        this.weight = weight.valuesCarriedOn(years, ages);
        proportion = observed.valuesOn(years, ages);
        logTotal = new double[years.size()];
        for (int y = 0; y < years.size(); y++) {
            double total = toShares(y, proportion, new double[proportion.length]);
            logTotal[y] = total > 0 ? Elementary.log(total) : Double.NaN;
        }
        logProportion = Arrays.stream(proportion)
                .map(share -> share > 0 ? Elementary.log(share) : 0)
                .toArray();
        logExpected = new double[proportion.length];
        slope = new double[proportion.length];
        expectedProportion = new double[proportion.length];
        weightShare = new double[proportion.length];
    }

    /** Fills in {@link #logExpected} and {@link #slope}. */
    abstract void predict(CohortKernel kernel, double[] x);

    /** row += scale × the derivatives of the log of an age's expected number by this series' own parameters. */
    abstract void addOwnGradient(int age, double scale, double[] row);

    /** The kernel's cell for a year from the first, and an age from the series' first. */
    final int cell(int year, int age) {
        return model.cell(model.data.years().first() + year, ages.first() + age);
    }

    /** Turns a year's numbers into proportions, finds their shares of the weight, and returns the total weight. */
    private double toShares(int year, double[] numbers, double[] shares) {
        double count = 0;
        double total = 0;
        for (int i = year * ages.size(); i < (year + 1) * ages.size(); i++) {
            count += numbers[i];
            total += numbers[i] * weight[i];
        }
        for (int i = year * ages.size(); i < (year + 1) * ages.size(); i++) {
            shares[i] = numbers[i] * weight[i] / total;
            numbers[i] /= count;
        }
        return total;
    }

    /** ln T̂ − ln T in a year, from the last prediction. */
    final double totalResidual(int year) {
        for (int i = year * ages.size(); i < (year + 1) * ages.size(); i++) {
            expectedProportion[i] = Elementary.exp(logExpected[i]);
        }
        return Elementary.log(toShares(year, expectedProportion, weightShare)) - logTotal[year];
    }

    @Override
    public final double evaluate(CohortKernel kernel, double[] x, double[] gradient) {
        predict(kernel, x);
        double totalWeight = 1 / (precision.logSd() * precision.logSd());
        double sum = 0;
        for (int year = 0; year < logTotal.length; year++) {
            if (Double.isNaN(logTotal[year])) {
                continue;
            }
            double residual = totalResidual(year);
            sum += totalWeight * residual * residual;
            for (int age = 0, i = year * ages.size(); age < ages.size(); age++, i++) {
                if (proportion[i] > 0) {
                    sum += 2
                            * precision.sampleSize()
                            * proportion[i]
                            * (logProportion[i] - Elementary.log(expectedProportion[i]));
                }
                double derivative = 2
                        * (totalWeight * residual * weightShare[i]
                                + precision.sampleSize() * (expectedProportion[i] - proportion[i]));
                kernel.byLogNumbers[cell(year, age)] += derivative;
                kernel.byLogRate[cell(year, age)] += derivative * slope[i];
                addOwnGradient(age, derivative, gradient);
            }
        }
        return sum;
    }

    /** ∇ ln T̂ in the tangents' year. */
    public final double[] totalGradient(int year, YearTangents tangents) {
        double[] row = new double[model.layout.size()];
        for (int age = 0, i = year * ages.size(); age < ages.size(); age++, i++) {
            tangents.addGradient(cell(year, age), weightShare[i], slope[i], row);
            addOwnGradient(age, weightShare[i], row);
        }
        return row;
    }

    /** The multinomial's Fisher information is n (Σ p̂ J Jᵀ − J̄ J̄ᵀ), J being the gradient of the log of an expected number. */
    @Override
    public void addCurvature(CohortKernel kernel, CohortCurvature curvature, double[][] halfHessian) {
        double[] row = new double[halfHessian.length];
        double[] mean = new double[halfHessian.length];
        curvature.addByYear((year, tangents) -> {
            if (Double.isNaN(logTotal[year])) {
                return;
            }
            tangents.addOuterProduct(
                    1 / (precision.logSd() * precision.logSd()), totalGradient(year, tangents), halfHessian);
            Arrays.fill(mean, 0);
            for (int age = 0, i = year * ages.size(); age < ages.size(); age++, i++) {
                Arrays.fill(row, 0);
                tangents.addGradient(cell(year, age), 1, slope[i], row);
                addOwnGradient(age, 1, row);
                tangents.addOuterProduct(precision.sampleSize() * expectedProportion[i], row, halfHessian);
                Vectors.addScaled(mean, expectedProportion[i], row, row.length);
            }
            tangents.addOuterProduct(-precision.sampleSize(), mean, halfHessian);
        });
    }

    /** The log of a sampled number has about the variance σ² + (1 − p̂) / (n p̂). */
    @Override
    public final FittedSeries fitted(CohortKernel kernel, double[] x, double variance) {
        double[] expected = Arrays.stream(logExpected).map(Elementary::exp).toArray();
        double[] sd = expected.clone();
        for (int year = 0; year < logTotal.length; year++) {
            toShares(year, sd, new double[sd.length]);
        }
        Arrays.setAll(
                sd,
                i -> Math.sqrt(precision.logSd() * precision.logSd() + (1 - sd[i]) / (precision.sampleSize() * sd[i])));
        Function<double[], Table> table =
                values -> Table.of(model.data.abundanceYears(), ages, values).on(observed.years());
        return new FittedSeries(name, this instanceof SampledCatch, observed, table.apply(expected), table.apply(sd));
    }
}
