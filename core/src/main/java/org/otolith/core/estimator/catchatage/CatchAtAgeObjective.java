package org.otolith.core.estimator.catchatage;

import java.util.Arrays;
import java.util.List;
import org.otolith.core.estimator.cohort.Grid;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.optimise.Objective;
import org.otolith.core.population.Baranov;
import org.otolith.core.population.Population;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/** The catch-at-age model for one data set: its parts joined through the cohort kernel. */
final class CatchAtAgeObjective implements Objective {

    private final StockData data;
    private final Grid grid;
    private final FishingPart fishing;
    private final List<LikelihoodPart> likelihoods;
    private final int parameterCount;
    private final CohortKernel kernel;
    private final CohortCurvature curvature;

    CatchAtAgeObjective(StockData data, FishingPart fishing, List<LikelihoodPart> likelihoods, int parameterCount) {
        this.data = data;
        this.fishing = fishing;
        this.likelihoods = likelihoods;
        this.parameterCount = parameterCount;
        grid = Grid.of(data);
        kernel = new CohortKernel(grid, data.biology().naturalMortality().valuesOn(data.years(), data.ages()));
        curvature = new CohortCurvature(kernel, fishing.endParameter());
    }

    /** Parameters that come close to a rough picture of the stock. */
    double[] startAt(RoughStock rough) {
        double[] x = new double[parameterCount];
        for (int cohort = 0; cohort < grid.cohorts(); cohort++) {
            x[cohort] = Elementary.log(rough.numbers[grid.firstCell(cohort)]);
        }
        fishing.startAt(rough.rates, x);
        kernel.project(x, fishing.evaluate(x));
        likelihoods.forEach(part -> part.startAt(kernel, x));
        return x;
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        kernel.project(x, fishing.evaluate(x));
        Arrays.fill(gradient, 0);
        double sum = 0;
        for (LikelihoodPart part : likelihoods) {
            sum += part.evaluate(kernel, x, gradient);
        }
        kernel.addGradient(gradient);
        return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
    }

    @Override
    public void addCurvature(double[][] half) {
        curvature.clear();
        likelihoods.forEach(part -> part.addCurvature(curvature));
        curvature.assemble(half);
    }

    /** The population at the point last evaluated. */
    Population population() {
        double[] numbers = new double[grid.cells()];
        double[] kill = new double[grid.fishedCells()];
        for (int cell = 0; cell < numbers.length; cell++) {
            numbers[cell] = Elementary.exp(kernel.logNumbers[cell]);
        }
        for (int cell = 0; cell < kill.length; cell++) {
            double rate = kernel.fishing().rate[cell];
            kill[cell] = numbers[cell] * Baranov.shareKilled(rate, kernel.mortality[cell] - rate);
        }
        return new Population(
                Table.of(data.abundanceYears(), data.ages(), numbers),
                Table.of(data.years(), data.ages(), kill),
                Table.of(data.years(), data.ages(), kernel.fishing().rate));
    }
}
