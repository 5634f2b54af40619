package org.otolith.core.estimator.catchatage.mortality;

import org.otolith.core.estimator.catchatage.model.FishingPart;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.stock.Fleet;

/** One fleet's fishing mortality, as a yearly level times a selectivity whose highest value is about 1. */
public abstract class FleetFishing extends FishingPart {

    /** The years in which the fleet has any catch, or a missing one. */
    final boolean[] open;

    /** The log of each year's level, at the point last evaluated. A year with no catch has one too, although its F is 0. */
    final double[] logLevel;

    FleetFishing(ModelBuilder model, Fleet fleet, int slots) {
        super(Cause.ONE_FLEET, model.grid, slots);
        logLevel = new double[grid.years()];
        open = new boolean[grid.years()];
        double[] kill = fleet.kill().valuesOn(model.data.years(), model.data.ages());
        for (int cell = 0; cell < kill.length; cell++) {
            open[cell / grid.ages()] |= kill[cell] != 0;
        }
    }

    /** row += scale × the gradient of a year's log level. */
    abstract void addLevelGradient(int year, double scale, double[] row);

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
