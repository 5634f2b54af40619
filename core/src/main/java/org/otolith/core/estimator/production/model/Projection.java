package org.otolith.core.estimator.production.model;

import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.SurplusProduction;

/**
 * A year without process error: μ(u) = ln d, where u = ln x, x = B / K and d = x (1 + r φ(x)) − C / K. It holds μ and its
 * derivatives at the point last projected.
 */
public final class Projection {

    private final SurplusProduction curve;
    private final double growthRate;
    private final double capacity;
    private double depletion;
    private double relativeGrowth;
    private double catchShare;
    private double inverse;
    private double mean;

    public Projection(SurplusProduction curve, double[] x) {
        this.curve = curve;
        growthRate = Elementary.exp(x[ParameterIndex.GROWTH_RATE]);
        capacity = Elementary.exp(x[ParameterIndex.CAPACITY]);
    }

    /** Returns false if nothing is left of the stock. */
    public boolean from(double logDepletion, double caught) {
        depletion = Elementary.exp(logDepletion);
        relativeGrowth = curve.relativeGrowth(depletion);
        catchShare = caught / capacity;
        double left = depletion * (1 + growthRate * relativeGrowth) - catchShare;
        if (!(left > 0)) {
            return false;
        }
        inverse = 1 / left;
        mean = Elementary.log(left);
        return true;
    }

    public double mean() {
        return mean;
    }

    /** J = ∂μ/∂u. */
    public double byState() {
        return depletion * (1 + growthRate * (curve.shape() * relativeGrowth - 1)) * inverse;
    }

    /** ∂μ/∂ln r. */
    public double byGrowthRate() {
        return depletion * growthRate * relativeGrowth * inverse;
    }

    /** ∂μ/∂ln K. */
    public double byCapacity() {
        return catchShare * inverse;
    }

    /** ∂J/∂u. */
    public double slopeByState() {
        double growthSlope = (curve.shape() - 1) * relativeGrowth - 1;
        return byState() * (1 - byState()) + depletion * growthRate * curve.shape() * growthSlope * inverse;
    }

    /** ∂J/∂ln r. */
    public double slopeByGrowthRate() {
        return byState() * (1 - byGrowthRate()) - depletion * inverse;
    }

    /** ∂J/∂ln K. */
    public double slopeByCapacity() {
        return -byState() * byCapacity();
    }

    public double overshootEdge() {
        return curve.overshootEdge(growthRate);
    }

    /** The variance of u about 0 in an unfished stock, linearised: σε² / (1 − (1 − r)²). */
    public double unfishedVariance(double processSd) {
        return processSd * processSd / (growthRate * (2 - growthRate));
    }
}
