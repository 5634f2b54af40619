package org.otolith.core.estimator.vpa.model;

/** ln I = intercept + slope × ln A, with errors of this standard deviation. */
public record IndexLine(double intercept, double slope, double logSd) {

    /** For a series that has too few values to be fitted. */
    public static final IndexLine NONE = new IndexLine(Double.NaN, Double.NaN, Double.NaN);
}
