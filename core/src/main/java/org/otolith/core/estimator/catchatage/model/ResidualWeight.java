package org.otolith.core.estimator.catchatage.model;

/** The weight of some squared residuals, which is the inverse of their variance. Parts that share one share that variance. */
public final class ResidualWeight {

    public final String name;
    public final boolean estimated;
    public double weight;

    private ResidualWeight(String name, boolean estimated, double weight) {
        this.name = name;
        this.estimated = estimated;
        this.weight = weight;
    }

    public static ResidualWeight weighted(double weight) {
        return new ResidualWeight("", false, weight);
    }

    public static ResidualWeight known(double sd) {
        return weighted(1 / (sd * sd));
    }

    /** That of the given standard deviation, or if that is NaN of an estimate that starts from the guess. */
    public static ResidualWeight of(String name, double given, double guess) {
        return Double.isNaN(given) ? new ResidualWeight(name, true, 1 / (guess * guess)) : known(given);
    }

    public double sd() {
        return 1 / Math.sqrt(weight);
    }
}
