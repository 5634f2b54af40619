package org.otolith.core.estimator.catchatage;

import java.util.List;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.numeric.Elementary;

/** A sum of squared residuals that share one variance, times their weight, which is the inverse of that variance. */
abstract class SumOfSquares implements LikelihoodPart {

    final Spread spread;
    /** The unweighted sum at the point last evaluated. */
    double sum;

    /** A standard deviation, which may be estimated along with the parameters. */
    static final class Spread {
        final String name;
        final boolean estimated;
        double weight;

        private Spread(String name, boolean estimated, double weight) {
            this.name = name;
            this.estimated = estimated;
            this.weight = weight;
        }

        static Spread weighted(double weight) {
            return new Spread("", false, weight);
        }

        /** The given value, or if that is NaN an estimate that starts from the guess. */
        static Spread of(String name, double given, double guess) {
            double sd = Double.isNaN(given) ? guess : given;
            return new Spread(name, Double.isNaN(given), 1 / (sd * sd));
        }

        double sd() {
            return 1 / Math.sqrt(weight);
        }
    }

    SumOfSquares(Spread spread) {
        this.spread = spread;
    }

    abstract int count();

    /** Whether the residuals are of data, and not of an assumption about the parameters. */
    boolean isData() {
        return true;
    }

    /**
     * Akaike's criterion for the logs of the data among these parts.
     *
     * @param variance the factor by which the parts' variances are to be multiplied
     */
    static FitDetails.Aic aic(List<SumOfSquares> parts, double variance, double degreesOfFreedom) {
        double deviance = 0;
        int count = 0;
        for (SumOfSquares part : parts) {
            if (part.isData()) {
                double weight = part.spread.weight / variance;
                deviance += weight * part.sum + part.count() * Elementary.log(2 * Math.PI / weight);
                count += part.count();
            }
        }
        return new FitDetails.Aic(deviance + 2 * degreesOfFreedom, count + " log catch and survey values");
    }
}
