package org.otolith.core.estimator.catchatage.mortality;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.otolith.core.estimator.catchatage.model.CohortCurvature;
import org.otolith.core.estimator.catchatage.model.CohortKernel;
import org.otolith.core.estimator.catchatage.model.FishingRates;
import org.otolith.core.estimator.catchatage.model.LinearForm;
import org.otolith.core.estimator.catchatage.model.LinearSquares;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.model.ResidualWeight;
import org.otolith.core.estimator.catchatage.model.SoftBounds;
import org.otolith.core.estimator.catchatage.model.SumOfSquares;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;

/**
 * A parameter for ln F in every cell. Log selectivity at each age follows its own random walk, and its third differences across ages are
 * penalised (Linton 2007, chapter 3, eqs. 7 and 8). A step common to all ages is lost when selectivity is scaled to its peak, so it is
 * integrated out here, which leaves the squares of the steps about their mean.
 */
public final class AgeSpecificFishing extends FleetFishing {

    private static final double[] THIRD_DIFFERENCE = {-1, 3, -3, 1};
    /** The oldest age's F may be up to this factor from that of the age before. Left free, it could hide any number of fish. */
    private static final double MOST_LAST_STEP = 10;

    private final int first;
    private final double[] atAge;
    private final double[][] shares;

    public AgeSpecificFishing(ModelBuilder model, Fleet fleet, ResidualWeight step, ResidualWeight curvature) {
        super(model, fleet, 1);
        int ages = grid.ages();
        first = model.layout.take(
                grid.fishedCells(),
                cell -> "log_f[" + fleet.name() + "," + model.year(cell) + "," + model.age(cell) + "]");
        model.ridges.add(new Span(first, first + grid.fishedCells() - 1));
        Arrays.setAll(rates.parameter, cell -> first + cell);
        Arrays.fill(rates.slope, 1);
        atAge = new double[ages];
        shares = new double[grid.years()][ages];
        model.parts.add(new Walk(step));
        model.parts.add(new LinearSquares(
                IntStream.range(0, grid.fishedCells())
                        .filter(cell -> cell % ages + 3 < ages)
                        .mapToObj(cell -> new LinearForm(
                                IntStream.rangeClosed(first + cell, first + cell + 3)
                                        .toArray(),
                                THIRD_DIFFERENCE,
                                0))
                        .toList(),
                curvature));
        model.bounds.add(
                SoftBounds.Range.aboutOne("the oldest age's selectivity in " + fleet.name(), MOST_LAST_STEP),
                LinearForm.mean(first + ages - 1, grid.years(), ages)
                        .minus(LinearForm.mean(first + ages - 2, grid.years(), ages), 0));
    }

    @Override
    public void startAt(double[] roughRates, double[] x) {
        for (int cell = 0; cell < grid.fishedCells(); cell++) {
            x[first + cell] = Elementary.log(roughRates[cell]);
        }
    }

    @Override
    public FishingRates evaluate(double[] x) {
        for (int y = 0; y < grid.years(); y++) {
            for (int a = 0, cell = y * atAge.length; a < atAge.length; a++, cell++) {
                atAge[a] = Elementary.exp(x[first + cell]);
                rates.rate[cell] = open[y] ? atAge[a] : 0;
            }
            logLevel[y] = Elementary.log(peak(atAge, shares[y]));
        }
        return rates.repeatLastYear();
    }

    @Override
    void addLevelGradient(int year, double scale, double[] row) {
        for (int a = 0; a < atAge.length; a++) {
            row[first + year * atAge.length + a] += scale * shares[year][a];
        }
    }

    /** Σ (Δ[y,a] − mean Δ[y])², Δ being the change in ln F since the year before. */
    private final class Walk extends SumOfSquares {

        Walk(ResidualWeight weighting) {
            super(Residuals.OF_PRIOR, weighting);
        }

        @Override
        public int count() {
            return (grid.years() - 1) * (grid.ages() - 1);
        }

        @Override
        public double evaluate(CohortKernel kernel, double[] x, double[] gradient) {
            int ages = grid.ages();
            double total = 0;
            for (int row = first + ages; row < first + grid.fishedCells(); row += ages) {
                double mean = 0;
                for (int i = row; i < row + ages; i++) {
                    mean += x[i] - x[i - ages];
                }
                mean /= ages;
                for (int i = row; i < row + ages; i++) {
                    double step = x[i] - x[i - ages] - mean;
                    total += step * step;
                    gradient[i] += 2 * weighting.weight * step;
                    gradient[i - ages] -= 2 * weighting.weight * step;
                }
            }
            sum = total;
            return weighting.weight * total;
        }

        @Override
        public void addCurvature(CohortKernel kernel, CohortCurvature curvature, double[][] halfHessian) {
            int ages = grid.ages();
            for (int row = first + ages; row < first + grid.fishedCells(); row += ages) {
                for (int i = row; i < row + ages; i++) {
                    for (int j = row; j < row + ages; j++) {
                        double weight = weighting.weight * ((i == j ? 1 : 0) - 1.0 / ages);
                        halfHessian[i][j] += weight;
                        halfHessian[i - ages][j - ages] += weight;
                        halfHessian[i][j - ages] -= 2 * weight;
                    }
                }
            }
        }
    }
}
