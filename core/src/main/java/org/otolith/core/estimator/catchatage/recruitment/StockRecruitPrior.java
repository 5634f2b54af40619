package org.otolith.core.estimator.catchatage.recruitment;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.catchatage.model.CohortCurvature;
import org.otolith.core.estimator.catchatage.model.CohortKernel;
import org.otolith.core.estimator.catchatage.model.LinearForm;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.model.ResidualWeight;
import org.otolith.core.estimator.catchatage.model.SoftBounds;
import org.otolith.core.estimator.catchatage.model.SumOfSquares;
import org.otolith.core.estimator.catchatage.mortality.EstimatedMortality;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.RecruitmentCurve;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Table;

/**
 * Σ (ln R[y] − ln α − ln G − ln g(β G))², where G is the egg production of the year in which the recruits were born. Eggs are in
 * proportion to spawning biomass, unless a heavier fish also has more for its weight.
 */
public final class StockRecruitPrior extends SumOfSquares {

    private final CohortGrid grid;
    private final RecruitmentCurve curve;
    private final int lag;
    private final @Nullable EstimatedMortality natural;
    /** The parameters ln(α Ḡ / R̄) and then ln(β Ḡ), Ḡ and R̄ being the usual values in the rough stock. */
    private final int productivity;

    private final double[] logStart;
    private final double usualLogRecruits;
    /** Eggs for each fish, over Ḡ, after the natural mortality that is known. */
    private final double[] output;

    private final double[] fishingTime;
    private final double[] naturalTime;
    /** At the point last evaluated: each cell's share of its year's eggs, and by year of birth ∂ ln g / ∂ ln(β G). */
    private final double[] share;

    private final double[] crowdingSlope;

    public StockRecruitPrior(
            ModelBuilder model,
            RecruitmentCurve curve,
            double fecunditySlope,
            SoftBounds.Range productivityRange,
            SoftBounds.Range densityDependenceRange,
            ResidualWeight weighting) {
        super(Residuals.OF_PRIOR, weighting);
        this.curve = curve;
        natural = model.all(EstimatedMortality.class).stream().findFirst().orElse(null);
        grid = model.grid;
        lag = model.data.ages().first();
        productivity = model.layout.take(2, i -> i == 0 ? "log_productivity" : "log_density_dependence");
        model.bounds.add(productivityRange, LinearForm.of(productivity));
        model.bounds.add(densityDependenceRange, LinearForm.of(productivity + 1));
        logStart = new double[] {productivityRange.logStartFactor(), densityDependenceRange.logStartFactor()};
        Function<Table, double[]> cells = table -> table.valuesCarriedOn(model.data.years(), model.data.ages());
        Biology biology = model.data.biology();
        fishingTime = cells.apply(biology.fishingBeforeSpawning());
        naturalTime = cells.apply(biology.naturalBeforeSpawning());
        double[] known = cells.apply(model.knownMortality());
        output = eggs(cells.apply(biology.weight()), cells.apply(biology.maturity()), fecunditySlope);
        double usual = Vectors.dot(output, model.rough.numbers, output.length) / grid.years();
        Arrays.setAll(output, cell -> output[cell] * Elementary.exp(-naturalTime[cell] * known[cell]) / usual);
        usualLogRecruits = IntStream.range(0, grid.years())
                .mapToDouble(y -> Elementary.log(model.rough.numbers[y * grid.ages()]))
                .average()
                .orElseThrow();
        share = new double[output.length];
        crowdingSlope = new double[grid.years()];
    }

    /** Eggs for each unit of weight are 1 − s + s w / w̄, where w̄ is the mean weight of the mature ages. */
    private static double[] eggs(double[] weight, double[] maturity, double slope) {
        double mean = Vectors.dot(weight, maturity, weight.length)
                / Arrays.stream(maturity).sum();
        return Vectors.of(
                weight.length, cell -> maturity[cell] * weight[cell] * (1 - slope + slope * weight[cell] / mean));
    }

    @Override
    public int count() {
        return grid.years() - lag;
    }

    private int recruits(int born) {
        return grid.ages() - 1 + born + lag;
    }

    private double residual(int born, CohortKernel kernel, double[] x) {
        double eggs = 0;
        for (int cell = born * grid.ages(); cell <= grid.oldestCell(born); cell++) {
            share[cell] = output[cell] == 0
                    ? 0
                    : output[cell]
                            * Elementary.exp(kernel.logNumbers[cell]
                                    - fishingTime[cell] * kernel.fishing().rate[cell]
                                    - mistimed(cell));
            eggs += share[cell];
        }
        for (int cell = born * grid.ages(); cell <= grid.oldestCell(born); cell++) {
            share[cell] /= eggs;
        }
        double crowding = Elementary.exp(x[productivity + 1]) * eggs;
        crowdingSlope[born] = curve.logSurvivalSlope(crowding);
        return x[recruits(born)]
                - usualLogRecruits
                - x[productivity]
                - Elementary.log(eggs)
                - curve.logSurvival(crowding);
    }

    /** Estimated natural mortality is in the kernel's rate, but has its own share before spawning. */
    private double mistimed(int cell) {
        return natural == null ? 0 : (naturalTime[cell] - fishingTime[cell]) * natural.rates.rate[cell];
    }

    /** Adds the residual's derivatives, but for those through the kernel's cells; returns its derivative by ln G. */
    private double addOwnGradient(int born, double scale, double[] row) {
        row[recruits(born)] += scale;
        row[productivity] -= scale;
        row[productivity + 1] -= scale * crowdingSlope[born];
        double byEggs = -scale * (1 + crowdingSlope[born]);
        for (int cell = born * grid.ages(); natural != null && cell <= grid.oldestCell(born); cell++) {
            row[natural.parameter] -= byEggs * share[cell] * mistimed(cell);
        }
        return byEggs;
    }

    @Override
    public void startAt(CohortKernel kernel, double[] x) {
        x[productivity + 1] = logStart[1];
        x[productivity] += logStart[0]
                + IntStream.range(0, count())
                        .mapToDouble(born -> residual(born, kernel, x))
                        .average()
                        .orElse(0);
    }

    @Override
    public double evaluate(CohortKernel kernel, double[] x, double[] gradient) {
        sum = 0;
        for (int born = 0; born < count(); born++) {
            double residual = residual(born, kernel, x);
            sum += residual * residual;
            double byEggs = addOwnGradient(born, 2 * weighting.weight * residual, gradient);
            for (int cell = born * grid.ages(); cell <= grid.oldestCell(born); cell++) {
                kernel.byLogNumbers[cell] += byEggs * share[cell];
                kernel.byLogRate[cell] -= byEggs * share[cell] * fishingTime[cell] * kernel.fishing().rate[cell];
            }
        }
        return weighting.weight * sum;
    }

    @Override
    public void addCurvature(CohortKernel kernel, CohortCurvature curvature, double[][] halfHessian) {
        curvature.addByYear((born, tangents) -> {
            if (born < count()) {
                double[] row = new double[halfHessian.length];
                double byEggs = addOwnGradient(born, 1, row);
                for (int cell = born * grid.ages(); cell <= grid.oldestCell(born); cell++) {
                    tangents.addGradient(
                            cell, byEggs * share[cell], -fishingTime[cell] * kernel.fishing().rate[cell], row);
                }
                tangents.addOuterProduct(weighting.weight, row, halfHessian);
            }
        });
    }
}
