package org.otolith.core.estimator.production.model;

import java.util.Arrays;
import org.otolith.core.population.SurplusProduction;

/** The stock without process error, at the parameters last projected. */
public final class DeterministicPath {

    private final ProductionData data;
    private final SurplusProduction curve;
    private final double[] states;
    private final double[] lastSlopes = new double[ParameterIndex.INITIAL_DEPLETION + 1];

    public DeterministicPath(ProductionData data, SurplusProduction curve) {
        this.data = data;
        this.curve = curve;
        states = new double[data.years() + 1];
    }

    /** Returns false if the catches wipe the stock out. */
    public boolean project(double[] x) {
        Projection projection = new Projection(curve, x);
        states[0] = x[ParameterIndex.INITIAL_DEPLETION];
        Arrays.fill(lastSlopes, 0);
        lastSlopes[ParameterIndex.INITIAL_DEPLETION] = 1;
        for (int y = 0; y < data.years(); y++) {
            if (!projection.from(states[y], data.catchIn(y))) {
                return false;
            }
            states[y + 1] = projection.mean();
            double slope = projection.byState();
            lastSlopes[ParameterIndex.GROWTH_RATE] =
                    slope * lastSlopes[ParameterIndex.GROWTH_RATE] + projection.byGrowthRate();
            lastSlopes[ParameterIndex.CAPACITY] = slope * lastSlopes[ParameterIndex.CAPACITY] + projection.byCapacity();
            lastSlopes[ParameterIndex.INITIAL_DEPLETION] *= slope;
        }
        return true;
    }

    /** u = ln(B / K) at the start of a year. */
    public double at(int y) {
        return states[y];
    }

    public double last() {
        return states[data.years()];
    }

    /** The derivative of the last u in the logarithm of r, K or the initial depletion. */
    public double lastBy(int slot) {
        return lastSlopes[slot];
    }

    /** How many times a small relative change in K is magnified in the final depletion; infinite if the stock dies. */
    public double sensitivity(double[] x) {
        return project(x) ? Math.abs(lastBy(ParameterIndex.CAPACITY)) : Double.POSITIVE_INFINITY;
    }
}
