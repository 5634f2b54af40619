package org.otolith.core.simulation.biomass;

import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Series;
import org.otolith.core.population.SurplusProduction;

/** B[y+1] = (B[y] + g(B[y]) − C[y]) exp(ε[y]) (Punt 2003, eq. 1a), with no bias correction. */
record BiomassDynamics(
        SurplusProduction curve, double growthRate, double initialDepletion, double processSd, Series catches) {

    private static final int MOST_DOUBLINGS = 60;
    private static final int MOST_EVALUATIONS = 10_000;
    private static final double DEPLETION_TOLERANCE = 1e-6;

    /** exp(ε) for each year with catch. */
    double[] drawErrors(DoubleSupplier normal) {
        return Vectors.of(catches.years().size(), y -> Elementary.exp(processSd * normal.getAsDouble()));
    }

    /** B / K at the start of each year and of the year after; 0 once the stock has collapsed. */
    double[] project(double capacity, double[] errors) {
        double[] depletion = new double[errors.length + 1];
        depletion[0] = initialDepletion;
        for (int y = 0; y < errors.length && depletion[y] > 0; y++) {
            double grown = depletion[y] * (1 + growthRate * curve.relativeGrowth(depletion[y]));
            depletion[y + 1] = Math.max(0, grown - catches.at(catches.years().first() + y) / capacity) * errors[y];
        }
        return depletion;
    }

    double finalDepletion(double capacity, double[] errors) {
        return project(capacity, errors)[errors.length];
    }

    /**
     * The K that ends at this depletion. There is none if the process errors alone take the stock lower. The search is over
     * the largest catch's share of K, which is 0 for a stock that does not feel the catch.
     */
    OptionalDouble capacityEndingAt(double depletion, double[] errors) {
        double largest = Vectors.largestMagnitude(catches.values());
        UnivariateFunction excess = share -> finalDepletion(largest / share, errors) - depletion;
        if (!(excess.value(0) > 0)) {
            return OptionalDouble.empty();
        }
        double high = 0.25;
        for (int doublings = 0; excess.value(high) > 0; doublings++, high *= 2) {
            if (doublings == MOST_DOUBLINGS) {
                return OptionalDouble.empty();
            }
        }
        double share = new BrentSolver(1e-15, 1e-16, 0).solve(MOST_EVALUATIONS, excess, 0, high);
        // The search can also end on the edge of a collapse, which is no root.
        return share > 0 && Math.abs(excess.value(share)) < DEPLETION_TOLERANCE
                ? OptionalDouble.of(largest / share)
                : OptionalDouble.empty();
    }
}
