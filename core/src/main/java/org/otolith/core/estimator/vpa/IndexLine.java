package org.otolith.core.estimator.vpa;

/** ln I = intercept + slope × ln A, with errors of this standard deviation. */
record IndexLine(double intercept, double slope, double logSd) {

    /** For a series that has too few values to be fitted. */
    static final IndexLine NONE = new IndexLine(Double.NaN, Double.NaN, Double.NaN);
}
