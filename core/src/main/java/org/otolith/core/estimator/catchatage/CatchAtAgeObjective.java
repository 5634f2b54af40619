package org.otolith.core.estimator.catchatage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.optimise.Objective;
import org.otolith.core.population.Population;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/** The catch-at-age model for one data set: its parts joined through the cohort kernel. */
final class CatchAtAgeObjective implements Objective {

    final ModelBuilder model;
    final CohortKernel kernel;

    private final FishingPart fishing;
    private final CohortCurvature curvature;

    /** Closes an assembly, whose first {@code dynamicParameters} are those of the cohorts and of fishing. */
    CatchAtAgeObjective(ModelBuilder model, FishingPart fishing, int dynamicParameters) {
        this.model = model;
        this.fishing = fishing;
        StockData data = model.data;
        kernel = new CohortKernel(
                model.grid, data.biology().naturalMortality().valuesCarriedOn(data.abundanceYears(), data.ages()));
        curvature = new CohortCurvature(kernel, dynamicParameters);
    }

    /** Parameters that come close to the assembly's rough picture of the stock. */
    double[] start() {
        double[] x = new double[model.layout.size()];
        for (int cohort = 0; cohort < model.grid.cohorts(); cohort++) {
            x[cohort] = Elementary.log(model.rough.numbers[model.grid.firstCell(cohort)]);
        }
        fishing.startAt(model.rough.rates, x);
        kernel.project(x, fishing.evaluate(x));
        model.parts.forEach(part -> part.startAt(kernel, x));
        return x;
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        kernel.project(x, fishing.evaluate(x));
        Arrays.fill(gradient, 0);
        double sum = 0;
        for (LikelihoodPart part : model.parts) {
            sum += part.evaluate(kernel, x, gradient);
        }
        kernel.addGradient(gradient);
        return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
    }

    @Override
    public void addCurvature(double[][] halfHessian) {
        addCurvature(model.parts, halfHessian);
    }

    /** Adds the curvature of some of the parts alone. */
    void addCurvature(List<? extends LikelihoodPart> parts, double[][] halfHessian) {
        curvature.clear();
        parts.forEach(part -> part.addCurvature(kernel, curvature, halfHessian));
        curvature.assemble(halfHessian);
    }

    /** The parts that are sums of squares. */
    List<SumOfSquares> squares() {
        return model.parts.stream()
                .filter(SumOfSquares.class::isInstance)
                .map(SumOfSquares.class::cast)
                .toList();
    }

    /** The population at the point last evaluated. */
    Population population() {
        double[] numbers = new double[model.grid.cells()];
        Arrays.setAll(numbers, cell -> Elementary.exp(kernel.logNumbers[cell]));
        return new Population(
                Table.of(model.data.abundanceYears(), model.data.ages(), numbers),
                model.killTable(kernel.kill()),
                model.killTable(kernel.fishing().rate));
    }

    /** The reported quantities at the point last evaluated. */
    Map<Quantity, Series> quantities() {
        return population().quantities(model.data.biology(), model.data.reporting());
    }

    List<FittedSeries> fittedSeries(double[] x, double variance) {
        return model.series.stream()
                .map(series -> series.fitted(kernel, x, variance))
                .toList();
    }
}
