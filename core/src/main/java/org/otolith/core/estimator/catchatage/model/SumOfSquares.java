package org.otolith.core.estimator.catchatage.model;

import java.util.List;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.numeric.Elementary;

/** A sum of squared residuals that share one variance, times their weight, which is the inverse of that variance. */
public abstract class SumOfSquares implements LikelihoodPart {

    public final ResidualWeight weighting;
    /** The unweighted sum at the point last evaluated. */
    public double sum;

    private final Residuals residuals;

    /** Whether residuals are of data, or of an assumption about the parameters. */
    protected enum Residuals {
        OF_DATA,
        OF_PRIOR
    }

    protected SumOfSquares(Residuals residuals, ResidualWeight weighting) {
        this.residuals = residuals;
        this.weighting = weighting;
    }

    public abstract int count();

    /** Adds the fitted values that are not added year by year. A part that overrides this is spared the slow general way. */
    protected void addFitted(Leverage leverage) {
        leverage.addFromCurvature(this);
    }

    /** Adds the fitted values that depend on the cells of one year, counted from 0. */
    protected void addFitted(Leverage leverage, int year) {}

    public final boolean isData() {
        return residuals == Residuals.OF_DATA;
    }

    /**
     * Akaike's criterion for the logs of the data among these parts.
     *
     * @param variance the factor by which the parts' variances are to be multiplied
     */
    public static FitDetails.Aic aic(List<SumOfSquares> parts, double variance, double degreesOfFreedom) {
        double deviance = 0;
        int count = 0;
        for (SumOfSquares part : parts) {
            if (part.isData()) {
                double weight = part.weighting.weight / variance;
                deviance += weight * part.sum + part.count() * Elementary.log(2 * Math.PI / weight);
                count += part.count();
            }
        }
        return new FitDetails.Aic(deviance + 2 * degreesOfFreedom, count + " log catch and survey values");
    }
}
