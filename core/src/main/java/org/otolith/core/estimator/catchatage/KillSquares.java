package org.otolith.core.estimator.catchatage;

import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.Baranov;

/** Σ (ln K̂[y,a] − ln K[y,a])², where ln K̂ = ln N + ln F + h(Z) by {@link Baranov}'s equation. */
final class KillSquares implements LikelihoodPart {

    /** NaN where the kill is missing or zero. */
    private final double[] logKill;
    /** ∂ ln K̂ / ∂ ln F = 1 + F h′(Z). */
    private final double[] slope;

    KillSquares(double[] kill) {
        logKill = new double[kill.length];
        slope = new double[kill.length];
        for (int cell = 0; cell < kill.length; cell++) {
            logKill[cell] = kill[cell] > 0 ? Elementary.log(kill[cell]) : Double.NaN;
        }
    }

    @Override
    public double evaluate(CohortKernel kernel, double[] x, double[] gradient) {
        FishingRates fishing = kernel.fishing();
        double sum = 0;
        for (int cell = 0; cell < logKill.length; cell++) {
            if (!Double.isNaN(logKill[cell])) {
                double z = kernel.mortality[cell];
                double residual =
                        kernel.logNumbers[cell] + fishing.logRate[cell] + Baranov.logMeanSurvival(z) - logKill[cell];
                slope[cell] = 1 + fishing.rate[cell] * Baranov.logMeanSurvivalSlope(z);
                sum += residual * residual;
                kernel.byLogNumbers[cell] += 2 * residual;
                kernel.byLogRate[cell] += 2 * residual * slope[cell];
            }
        }
        return sum;
    }

    @Override
    public void addCurvature(CohortCurvature curvature) {
        for (int cell = 0; cell < logKill.length; cell++) {
            if (!Double.isNaN(logKill[cell])) {
                curvature.numbersWeight[cell] += 1;
                curvature.crossWeight[cell] += slope[cell];
                curvature.rateWeight[cell] += slope[cell] * slope[cell];
            }
        }
    }
}
