package org.otolith.core.advice.points;

/**
 * One reference point of a stock.
 *
 * @param value NaN if the point is absent
 * @param error its Monte Carlo standard error: 0 if it was not simulated, and NaN if the error was not sought
 * @param agreed whether it was given in the settings
 * @param basis a sentence on the rule that gave it, or on why it is absent
 */
public record PointValue(double value, double error, boolean agreed, String basis) {

    static PointValue exact(double value, String basis) {
        return new PointValue(value, 0, false, basis);
    }

    static PointValue simulated(double value, String basis) {
        return new PointValue(value, Double.NaN, false, basis);
    }

    static PointValue absent(String reason) {
        return new PointValue(Double.NaN, Double.NaN, false, reason);
    }

    public boolean exists() {
        return !Double.isNaN(value);
    }
}
