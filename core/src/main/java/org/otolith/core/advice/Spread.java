package org.otolith.core.advice;

import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** The middle of some simulated values, and two limits that leave equal tails. */
public record Spread(double median, double low, double high) {

    /** The limits hold this percentage of the values. */
    public static Spread of(double[] values, double percent) {
        Percentile percentile = percentiles();
        percentile.setData(values);
        return new Spread(
                percentile.evaluate(50), percentile.evaluate(50 - percent / 2), percentile.evaluate(50 + percent / 2));
    }

    /** Interpolated as R's {@code quantile} does. */
    public static double percentile(double[] values, double percent) {
        return percentiles().evaluate(values, percent);
    }

    private static Percentile percentiles() {
        return new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    }
}
