package org.otolith.core.stock;

/**
 * The error that a series is stated to have. NaN stands for nothing stated.
 *
 * @param logSd the standard deviation of the log of each value; or of each year's total, where ages were sampled
 * @param sampleSize the effective number of fish aged each year, where a total was split by a sample of ages
 */
public record Precision(double logSd, double sampleSize) {

    public static final Precision UNSTATED = new Precision(Double.NaN, Double.NaN);

    /** Independent lognormal errors in every cell. */
    public static Precision lognormal(double logSd) {
        return new Precision(logSd, Double.NaN);
    }

    public boolean agesWereSampled() {
        return !Double.isNaN(sampleSize);
    }
}
