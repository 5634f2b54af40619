package org.otolith.core.estimator.catchatage.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.optimise.Objective;
import org.otolith.core.population.Population;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/** The catch-at-age model for one data set: its parts joined through the cohort kernel. */
public final class CatchAtAgeObjective implements Objective {

    public final ModelBuilder model;
    public final CohortKernel kernel;

    public final FishingPart fishing;
    private final CohortCurvature curvature;

    /** The first {@code dynamicParameters} are those of the cohorts and of mortality. */
    CatchAtAgeObjective(ModelBuilder model, FishingPart fishing, int dynamicParameters) {
        this.model = model;
        this.fishing = fishing;
        StockData data = model.data;
        kernel = new CohortKernel(
                model.grid, model.knownMortality().valuesCarriedOn(data.abundanceYears(), data.ages()));
        curvature = new CohortCurvature(kernel, dynamicParameters);
    }

    /** Sets the parts' own parameters to suit those of the cohorts and of mortality. */
    public void startParts(double[] x) {
        kernel.project(x, fishing.evaluate(x));
        model.parts.forEach(part -> part.startAt(kernel, x));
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

    /** The population at the point last evaluated. Its kill includes what was not reported. */
    public Population population() {

        Table numbers = Table.of(model.data.abundanceYears(), model.data.ages(), kernel.numbers());
        Population joint =
                new Population(numbers, model.killTable(kernel.kill()), model.killTable(kernel.fishing().rate));

        List<Table> byFleet = model.rates(FishingPart.Cause.ONE_FLEET).stream()
                .map(rates -> model.killTable(rates.rate))
                .toList();
        if (byFleet.isEmpty()) {
            return joint;
        }
        Table allFleets = byFleet.stream().reduce(Table::plus).orElseThrow();
        Table natural = model.rates(FishingPart.Cause.NATURAL).stream()
                .findFirst()
                .map(rates ->
                        Table.of(numbers.years(), numbers.ages(), rates.rate).plus(model.knownMortality()))
                .orElse(null);
        return new Population(numbers, joint.killAt(allFleets), allFleets, byFleet, natural);
    }

    /** The reported quantities of such a population. */
    public Map<Quantity, Series> quantities(Population population) {
        Map<Quantity, Series> quantities = population.quantities(model.data.biology(), model.data.reporting());
        if (!population.byFleet().isEmpty()) {
            quantities.put(Quantity.ABUNDANCE, population.abundance());
        }
        return quantities;
    }

    public List<FittedSeries> fittedSeries(double[] x, double variance) {
        return model.series.stream()
                .map(series -> series.fitted(kernel, x, variance))
                .toList();
    }
}
