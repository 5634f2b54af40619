package org.otolith.core.laplace;

/**
 * What the search must know of a parameter. One whose limits are equal is held there.
 *
 * @param ofCovariance whether it sets a variance or a correlation, and not a mean
 */
public record Limits(double lower, double upper, boolean ofCovariance) {

    double clamp(double value) {
        return Math.max(lower, Math.min(upper, value));
    }

    public boolean isFixed() {
        return lower == upper;
    }

    /** Whether a parameter here cannot move downhill. */
    boolean blocks(double value, double gradient) {
        return isFixed() || (value <= lower && gradient > 0) || (value >= upper && gradient < 0);
    }
}
