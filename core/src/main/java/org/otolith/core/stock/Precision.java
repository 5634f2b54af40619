package org.otolith.core.stock;

/**
 * The error that a series is stated to have. NaN stands for nothing stated.
 *
 * @param logSd the standard deviation of the log of each value; or of each year's total, where ages were sampled
 * @param sampleSize the effective number of fish aged each year, where a total was split by a sample of ages
 * @param effortSd the standard deviation of a fleet's log catchability from year to year
 */
public record Precision(double logSd, double sampleSize, double effortSd) {

    public static final Precision UNSTATED = new Precision(Double.NaN, Double.NaN);

    public Precision(double logSd, double sampleSize) {
        this(logSd, sampleSize, Double.NaN);
    }

    public Precision withEffortSd(double sd) {
        return new Precision(logSd, sampleSize, sd);
    }

    /** Independent lognormal errors in every cell. */
    public static Precision lognormal(double logSd) {
        return new Precision(logSd, Double.NaN);
    }

    public boolean agesWereSampled() {
        return !Double.isNaN(sampleSize);
    }
}
