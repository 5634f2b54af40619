package org.otolith.core.estimator.catchatage.observation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.estimator.catchatage.model.CohortCurvature;
import org.otolith.core.estimator.catchatage.model.CohortKernel;
import org.otolith.core.estimator.catchatage.model.FishingPart;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.model.SdParameter;
import org.otolith.core.estimator.catchatage.model.SumOfSquares;
import org.otolith.core.estimator.catchatage.model.YearTangents;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Baranov;
import org.otolith.core.stock.Fleet;

/**
 * One fleet's catch, as a yearly total and a sample of ages (Linton 2007, chapter 1). The total expected is the reported share of
 * {@link Baranov}'s catch, in numbers or in weight; its squares are those of ln(T̂ / T), or the gamma's unit deviances. A year with no
 * catch, or with any age missing, is left out.
 */
public final class FleetCatch extends SumOfSquares implements ModelBuilder.ObservedSeries {

    /** The share of the objective that the ages had at the point last evaluated. */
    public double ageDeviance;

    private final ModelBuilder model;
    private final Fleet fleet;
    private final FishingPart fishing;
    private final boolean gamma;
    private final double ageEmphasis;
    private final double sampleSize;
    private final double[] reported;
    /** What a fish in each cell adds to the total. */
    private final double[] unit;

    private final List<Year> years = new ArrayList<>();
    private final double[] derivative;

    /** A year that is fitted, and at the point last evaluated each age's share of the numbers and of the total, and ∂ ln C / ∂ ln rate through Z. */
    private static final class Year {
        final int index;
        final double logTotal;
        final AgeSample sample;
        final double[] proportion;
        final double[] totalShare;
        final double[] slope;

        Year(int index, double logTotal, AgeSample sample) {
            this.index = index;
            this.logTotal = logTotal;
            this.sample = sample;
            proportion = new double[sample.observed.length];
            totalShare = new double[proportion.length];
            slope = new double[proportion.length];
        }
    }

    /**
     * How a fleet's catch is taken to be observed.
     *
     * @param gamma whether the total has a gamma distribution, and not a lognormal one
     * @param weighed whether the total is in weight, and not in numbers
     * @param dirichlet whether the ages have a Dirichlet distribution, and not a multinomial one
     */
    public record Sampling(boolean gamma, boolean weighed, boolean dirichlet, double sampleSize, double ageEmphasis) {}

    /** {@code reported} is the share of the catch that was reported in each year. */
    public FleetCatch(
            ModelBuilder model,
            Fleet fleet,
            FishingPart fishing,
            Sampling sampling,
            double[] reported,
            SdParameter sd) {
        super(Residuals.OF_DATA, sd.weighting);
        if (sampling.gamma()) {
            sd.useGamma();
        }
        this.model = model;
        this.fleet = fleet;
        this.fishing = fishing;
        this.reported = reported;
        gamma = sampling.gamma();
        ageEmphasis = sampling.ageEmphasis();
        sampleSize = sampling.sampleSize();
        int ages = model.grid.ages();
        derivative = new double[ages];
        double[] kill = fleet.kill().valuesOn(model.data.years(), model.data.ages());

        unit = fleet.weight()
                .combine(model.data.biology().weight(), (own, stock) -> own > 0 ? own : stock)
                .valuesCarriedOn(model.data.years(), model.data.ages());
        Arrays.setAll(unit, cell -> sampling.weighed() ? unit[cell] : 1);
        for (int y = 0; y < model.grid.years(); y++) {
            double[] numbers = Arrays.copyOfRange(kill, y * ages, (y + 1) * ages);
            double count = Arrays.stream(numbers).sum();
            double total = Vectors.dot(numbers, Arrays.copyOfRange(unit, y * ages, (y + 1) * ages), ages);
            if (total > 0) {
                double[] shares =
                        Arrays.stream(numbers).map(number -> number / count).toArray();
                years.add(new Year(
                        y,
                        Elementary.log(total / reported[y]),
                        AgeSample.of(sampling.dirichlet(), sampleSize, shares)));
            }
        }
    }

    @Override
    public int count() {
        return years.size();
    }

    /** Finds the year's shares, and returns ln(T̂ / T). */
    private double predict(Year year, CohortKernel kernel) {
        double[] rate = fishing.rates.rate;
        double[] allRates = kernel.fishing().rate;
        double count = 0;
        double total = 0;
        for (int a = 0, cell = year.index * derivative.length; a < derivative.length; a++, cell++) {
            double kill = rate[cell] * kernel.meanNumbers(cell);
            year.slope[a] = allRates[cell] * kernel.logMeanSurvivalSlope[cell];
            year.proportion[a] = kill;
            year.totalShare[a] = kill * unit[cell];
            count += kill;
            total += kill * unit[cell];
        }
        double perFish = 1 / count;
        double perUnit = 1 / total;
        for (int a = 0; a < derivative.length; a++) {
            year.proportion[a] *= perFish;
            year.totalShare[a] *= perUnit;
        }
        return Elementary.log(total) - year.logTotal;
    }

    @Override
    public double evaluate(CohortKernel kernel, double[] x, double[] gradient) {
        // The one source of mortality can leave its own derivatives to the kernel too.
        boolean alone = fishing.rates == kernel.fishing();
        sum = 0;
        ageDeviance = 0;
        for (Year year : years) {
            double residual = predict(year, kernel);
            double ratio = gamma ? Elementary.exp(-residual) : 0;
            sum += gamma ? 2 * (ratio + residual - 1) : residual * residual;
            double byTotal = 2 * weighting.weight * (gamma ? 1 - ratio : residual);
            ageDeviance += ageEmphasis * year.sample.deviance(year.proportion, derivative);
            for (int a = 0, cell = year.index * derivative.length; a < derivative.length; a++, cell++) {
                double byLogKill = byTotal * year.totalShare[a] + ageEmphasis * derivative[a];
                kernel.byLogNumbers[cell] += byLogKill;
                kernel.byLogRate[cell] += byLogKill * (year.slope[a] + (alone ? 1 : 0));
                if (!alone) {
                    fishing.rates.addGradient(cell, byLogKill, gradient);
                }
            }
        }
        return weighting.weight * sum + ageDeviance;
    }

    @Override
    public void addCurvature(CohortKernel kernel, CohortCurvature curvature, double[][] halfHessian) {
        Map<Integer, Year> byIndex = years.stream().collect(Collectors.toMap(year -> year.index, year -> year));
        double[][] rows = new double[derivative.length][halfHessian.length];
        curvature.addByYear((index, tangents) -> {
            Year year = byIndex.get(index);
            if (year != null) {
                addCurvature(year, tangents, rows, halfHessian);
            }
        });
    }

    /** With J = ∇ ln C and J̄ its mean, ∇ ln p = J − J̄. Σ c (J − J̄)(J − J̄)ᵀ is expanded, since each J is sparse and J̄ is not. */
    private void addCurvature(Year year, YearTangents tangents, double[][] rows, double[][] halfHessian) {
        double[] total = new double[halfHessian.length];
        double[] mean = new double[halfHessian.length];
        double[] weighted = new double[halfHessian.length];
        double[] weights = Arrays.stream(year.proportion)
                .map(share -> ageEmphasis * year.sample.information(share))
                .toArray();
        double weight = Arrays.stream(weights).sum();
        for (int a = 0, cell = year.index * rows.length; a < rows.length; a++, cell++) {
            Arrays.fill(rows[a], 0);
            tangents.addGradient(cell, 1, year.slope[a], rows[a]);
            fishing.rates.addGradient(cell, 1, rows[a]);
            tangents.addOuterProduct(weights[a], rows[a], halfHessian);
            Vectors.addScaled(total, year.totalShare[a], rows[a], halfHessian.length);
            Vectors.addScaled(mean, year.proportion[a] - weights[a] / weight, rows[a], halfHessian.length);
            Vectors.addScaled(weighted, weights[a] / weight, rows[a], halfHessian.length);
        }
        tangents.addOuterProduct(weighting.weight, total, halfHessian);
        tangents.addOuterProduct(-weight, weighted, halfHessian);
        if (!year.sample.weighsByProportion()) {
            tangents.addOuterProduct(weight, mean, halfHessian);
        }
    }

    /** The proportions observed in the years that are fitted, year after year. */
    public DoubleStream observedProportions() {
        return years.stream().flatMapToDouble(year -> Arrays.stream(year.sample.observed));
    }

    /** The same as they are expected at the point last evaluated. */
    public DoubleStream expectedProportions() {
        return years.stream().flatMapToDouble(year -> Arrays.stream(year.proportion));
    }

    /** The catch that would be reported. The log of a sampled number has about the variance σ² + (1 − p) / (n p). */
    @Override
    public FittedSeries fitted(CohortKernel kernel, double[] x, double variance) {
        int ages = derivative.length;
        double[] expected = Vectors.of(
                model.grid.fishedCells(),
                cell -> reported[cell / ages] * fishing.rates.rate[cell] * kernel.meanNumbers(cell));
        double[] sd = Vectors.of(expected.length, cell -> {
            double share = expected[cell]
                    / Arrays.stream(expected, cell - cell % ages, cell - cell % ages + ages)
                            .sum();
            return Math.sqrt(1 / weighting.weight + (1 - share) / (ageEmphasis * sampleSize * share));
        });
        return new FittedSeries(
                fleet.name(),
                true,
                fleet.kill().on(model.data.years(), model.data.ages()),
                model.killTable(expected),
                model.killTable(sd));
    }
}
