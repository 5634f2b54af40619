package org.otolith.core.estimator.catchatage.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.special.Gamma;
import org.otolith.core.numeric.Elementary;

/**
 * The standard deviation σ of some squared residuals, with a lognormal prior. The residuals' parts add e S / σ² to the objective, e
 * being their emphasis and S their sum of squares; this adds e n ln σ² and the prior.
 */
public final class SdParameter {

    /** What the residuals are of. An inference that treats some of them apart finds them by this. */
    public enum Role {
        CATCH,
        CATCHABILITY,
        INFLECTION,
        SLOPE,
        SELECTIVITY,
        CURVATURE,
        RECRUITMENT,
        SURVEY;

        public String id() {
            return name().toLowerCase(Locale.ROOT) + "_sd";
        }
    }

    public final Role role;

    public final String name;
    public final ResidualWeight weighting;
    public final double median;
    /** The standard deviation of the prior of ln σ; 0 if σ is known. */
    public final double priorSpread;

    private final double emphasis;
    private final List<SumOfSquares> parts = new ArrayList<>();
    private boolean gamma;
    private double logSd;

    public SdParameter(Role role, String name, double median, double priorSpread, double emphasis) {

        this.role = role;
        this.name = name;
        this.median = median;
        this.priorSpread = priorSpread;
        this.emphasis = emphasis;
        logSd = Elementary.log(median);
        weighting = ResidualWeight.weighted(emphasis / (median * median));
    }

    /** Takes the residuals for the unit deviances of a gamma distribution, whose CV is σ. */
    public void useGamma() {
        gamma = true;
    }

    /** Finds the parts that use this deviation. */
    void collect(List<SumOfSquares> all) {
        all.stream().filter(part -> part.weighting == weighting).forEach(parts::add);
    }

    public double sd() {
        return Elementary.exp(logSd);
    }

    public void setLog(double value) {
        logSd = value;
        weighting.weight = emphasis * Elementary.exp(-2 * value);
    }

    public boolean isData() {
        return parts.stream().anyMatch(SumOfSquares::isData);
    }

    /** e n. */
    public double count() {
        int count = 0;
        for (SumOfSquares part : parts) {
            count += part.count();
        }
        return emphasis * count;
    }

    /** e S, at the point last evaluated. */
    public double squares() {
        double sum = 0;
        for (SumOfSquares part : parts) {
            sum += part.sum;
        }
        return emphasis * sum;
    }

    /** e n ln σ². A gamma of shape φ = 1 / σ² adds, for each residual, twice what Stirling's formula leaves of ln Γ(φ). */
    public double normaliser() {
        double shape = weighting.weight / emphasis;
        double remainder =
                gamma ? Gamma.logGamma(shape) + (2 * shape - 1) * logSd + shape - Elementary.log(2 * Math.PI) / 2 : 0;
        return 2 * count() * (logSd + remainder);
    }

    public double prior() {
        double distance = (logSd - Elementary.log(median)) / priorSpread;
        return distance * distance;
    }

    /** The derivative by ln σ of the parts, the normaliser and the prior together. */
    public double slope() {
        double shape = weighting.weight / emphasis;
        double remainder = gamma ? -2 * shape * (Gamma.digamma(shape) + 2 * logSd) - 1 : 0;
        return 2
                * (count() * (1 + remainder)
                        - shape * squares()
                        + (logSd - Elementary.log(median)) / (priorSpread * priorSpread));
    }
}
