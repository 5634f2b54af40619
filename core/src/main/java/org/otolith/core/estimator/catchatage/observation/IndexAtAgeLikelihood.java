package org.otolith.core.estimator.catchatage.observation;

import java.util.function.IntUnaryOperator;
import org.otolith.core.estimator.catchatage.model.CellSquares;
import org.otolith.core.estimator.catchatage.model.CohortKernel;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.model.ResidualWeight;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Survey;

/** Σ (ln q[a] + ln N[y,a] − τ Z[y,a] − ln I[y,a])² over some ages of a survey made at the fraction τ of the year. */
final class IndexAtAgeLikelihood extends CellSquares {

    private final double timing;

    IndexAtAgeLikelihood(
            ModelBuilder model, Survey survey, Span ages, IntUnaryOperator parameterOfAge, ResidualWeight weighting) {
        super(model, survey.index().valuesOn(model.data.abundanceYears(), model.data.ages()), ages, weighting);
        timing = survey.timing();
        for (int age = ages.first(); age <= ages.last(); age++) {
            ownParameter[age - model.data.ages().first()] = parameterOfAge.applyAsInt(age);
        }
    }

    /** Sets each log catchability to the value that makes its residuals add up to zero. */
    @Override
    public void startAt(CohortKernel kernel, double[] x) {
        double[] sums = new double[x.length];
        double[] counts = new double[x.length];
        findResiduals(kernel, x);
        addToOwnParameters(1, residual, sums);
        addToOwnParameters(1, observed, counts);
        for (int q = 0; q < x.length; q++) {
            x[q] -= counts[q] == 0 ? 0 : sums[q] / counts[q];
        }
    }

    @Override
    protected void findResiduals(CohortKernel kernel, double[] x) {
        int ages = ownParameter.length;
        for (int a = 0; a < ages; a++) {
            residual[a] = ownParameter[a] < 0 ? 0 : x[ownParameter[a]];
        }
        for (int filled = ages; filled < residual.length; filled *= 2) {
            System.arraycopy(residual, 0, residual, filled, Math.min(filled, residual.length - filled));
        }
        double[] logNumbers = kernel.logNumbers;
        double[] mortality = kernel.mortality;
        double[] rate = kernel.fishing().rate;
        for (int cell = 0; cell < residual.length; cell++) {
            residual[cell] =
                    observed[cell] * (residual[cell] + logNumbers[cell] - timing * mortality[cell] - logValue[cell]);
        }
        for (int cell = 0; cell < slope.length; cell++) {
            slope[cell] = -timing * rate[cell];
        }
    }
}
