package org.otolith.core.mse.performance;

import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;

/** A figure and its Monte Carlo standard error, which is NaN for a single replicate. */
public record Estimate(double value, double error) {

    /** From the value in the sample, followed by those in the resamples. */
    static Estimate of(double[] resampled) {
        double[] others =
                Arrays.stream(resampled).skip(1).filter(Double::isFinite).toArray();
        return new Estimate(resampled[0], others.length < 2 ? Double.NaN : new StandardDeviation().evaluate(others));
    }
}
