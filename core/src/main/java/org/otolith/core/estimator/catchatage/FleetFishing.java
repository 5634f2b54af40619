package org.otolith.core.estimator.catchatage;

import org.otolith.core.numeric.Vectors;

/** One fleet's fishing mortality, as a yearly level times a selectivity whose highest value is about 1. */
interface FleetFishing extends FishingPart {

    /** The rates at the point last evaluated. */
    FishingRates rates();

    /** The log of a year's level, at the point last evaluated. A year with no catch has one too, although its F is 0. */
    double logLevel(int year);

    /** row += scale × its gradient. */
    void addLevelGradient(int year, double scale, double[] row);

    /**
     * A smooth stand-in for the largest of some values: (Σ v¹⁶)^(1/16), which is 4% above it where two are equal. The largest itself has
     * a kink there, which stalls searches and samplers. Writes the derivative of its log by each value's log to {@code shares}.
     */
    static double peak(double[] values, double[] shares) {
        double largest = Vectors.largestMagnitude(values);
        double sum = 0;
        for (int a = 0; a < values.length; a++) {
            double power = values[a] / largest;
            power *= power;
            power *= power;
            power *= power;
            shares[a] = power * power;
            sum += shares[a];
        }
        double inverse = 1 / sum;
        for (int a = 0; a < values.length; a++) {
            shares[a] *= inverse;
        }
        return largest * Math.sqrt(Math.sqrt(Math.sqrt(Math.sqrt(sum))));
    }
}
