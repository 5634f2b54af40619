package org.otolith.core.estimator.catchatage.observation;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.otolith.core.estimator.catchatage.model.CohortCurvature;
import org.otolith.core.estimator.catchatage.model.CohortKernel;
import org.otolith.core.estimator.catchatage.model.FishingRates;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.model.ResidualWeight;
import org.otolith.core.estimator.catchatage.model.SumOfSquares;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Survey;

/** Σ (ln q[a] + ln N[y,a] − τ Z[y,a] − ln I[y,a])² over some ages of a survey made at the fraction τ of the year. */
final class IndexAtAgeLikelihood extends SumOfSquares {

    private final double timing;
    private final int[] cells;
    private final int[] parameter;
    private final double[] logIndex;

    /** Zeros, which have no logarithm, are left out like missing values. */
    IndexAtAgeLikelihood(
            ModelBuilder model, Survey survey, Span ages, IntUnaryOperator parameterOfAge, ResidualWeight weighting) {
        super(Residuals.OF_DATA, weighting);
        timing = survey.timing();
        double[] index = survey.index().valuesOn(model.data.abundanceYears(), ages);
        int count = 0;
        for (double value : index) {
            count += value > 0 ? 1 : 0;
        }
        cells = new int[count];
        parameter = new int[count];
        logIndex = new double[count];
        int[] atAge = IntStream.rangeClosed(ages.first(), ages.last())
                .map(parameterOfAge)
                .toArray();
        for (int y = 0, from = 0, i = 0; i < count; y++) {
            int first = model.cell(model.data.years().first() + y, ages.first());
            for (int a = 0; a < atAge.length; a++, from++) {
                if (index[from] > 0) {
                    cells[i] = first + a;
                    parameter[i] = atAge[a];
                    logIndex[i++] = Elementary.log(index[from]);
                }
            }
        }
    }

    @Override
    public int count() {
        return cells.length;
    }

    private double residual(int i, CohortKernel kernel, double[] x) {
        return x[parameter[i]] + kernel.logNumbers[cells[i]] - timing * kernel.mortality[cells[i]] - logIndex[i];
    }

    /** Sets each log catchability to the value that makes its residuals add up to zero. */
    @Override
    public void startAt(CohortKernel kernel, double[] x) {
        double[] sums = new double[x.length];
        int[] counts = new int[x.length];
        for (int i = 0; i < cells.length; i++) {
            sums[parameter[i]] += residual(i, kernel, x);
            counts[parameter[i]]++;
        }
        for (int q = 0; q < x.length; q++) {
            x[q] -= counts[q] == 0 ? 0 : sums[q] / counts[q];
        }
    }

    @Override
    public double evaluate(CohortKernel kernel, double[] x, double[] gradient) {
        double[] rate = kernel.fishing().rate;
        double total = 0;
        for (int i = 0; i < cells.length; i++) {
            double residual = residual(i, kernel, x);
            double derivative = 2 * weighting.weight * residual;
            total += residual * residual;
            kernel.byLogNumbers[cells[i]] += derivative;
            kernel.byLogRate[cells[i]] -= derivative * timing * rate[cells[i]];
            gradient[parameter[i]] += derivative;
        }
        sum = total;
        return weighting.weight * total;
    }

    @Override
    public void addCurvature(CohortKernel kernel, CohortCurvature curvature, double[][] halfHessian) {
        FishingRates fishing = kernel.fishing();
        int[] parameterOfCell = new int[fishing.rate.length];
        Arrays.fill(parameterOfCell, -1);
        for (int i = 0; i < cells.length; i++) {
            double slope = -timing * fishing.rate[cells[i]];
            curvature.addResidual(cells[i], weighting.weight, slope);
            parameterOfCell[cells[i]] = parameter[i];
            halfHessian[parameter[i]][parameter[i]] += weighting.weight;
            if (slope != 0) {
                fishing.addGradient(cells[i], 2 * weighting.weight * slope, halfHessian[parameter[i]]);
            }
        }
        curvature.addOwnParameters(parameterOfCell, weighting.weight);
    }
}
