package org.otolith.core.estimator.production;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.production.model.Likelihood;
import org.otolith.core.estimator.production.model.ParameterIndex;
import org.otolith.core.estimator.production.model.Starts;
import org.otolith.core.optimise.Bounds;
import org.otolith.core.optimise.Minimiser;
import org.otolith.core.optimise.Minimum;

/** Where a search ended. */
final class Solution {

    /** Searches that end closer than this in log likelihood have found the same height. */
    static final double SAME_VALUE = 1e-4;

    private final Likelihood likelihood;
    private final double[] x;
    private final Minimum minimum;
    private final @Nullable String doubt;

    Solution(Likelihood likelihood, double[] x, Minimum minimum) {
        this(likelihood, x, minimum, null);
    }

    private Solution(Likelihood likelihood, double[] x, Minimum minimum, @Nullable String doubt) {
        this.doubt = doubt;
        this.likelihood = likelihood;
        this.x = x;
        this.minimum = minimum;
    }

    /** Searches from these starting values, with a larger stock for as long as the catches wipe it out. */
    static Solution from(double[] start, Likelihood likelihood, Bounds bounds) {
        double[] x = start.clone();
        Minimum minimum = Minimiser.minimise(likelihood, x, bounds);
        for (int tries = 0; tries < Starts.MOST_ENLARGEMENTS && !Double.isFinite(minimum.value()); tries++) {
            x[ParameterIndex.CAPACITY] += Starts.ENLARGEMENT;
            minimum = Minimiser.minimise(likelihood, x, bounds);
        }
        return new Solution(likelihood, x, minimum);
    }

    /** The lowest of these, preferring one that converged among those of the same height. */
    static Optional<Solution> best(List<Solution> solutions) {
        return solutions.stream()
                .filter(Solution::began)
                .min(Comparator.comparingDouble(
                        solution -> solution.value() + (solution.converged() ? 0 : SAME_VALUE)));
    }

    /** The likelihood, evaluated here. Several solutions may share one. */
    Likelihood evaluated() {
        likelihood.evaluate(x, new double[x.length]);
        return likelihood;
    }

    /** The same, with a sentence on why its arithmetic cannot be trusted. */
    Solution doubted(String reason) {
        return new Solution(likelihood, x, minimum, reason);
    }

    Optional<String> doubt() {
        return Optional.ofNullable(doubt);
    }

    double[] parameters() {
        return x.clone();
    }

    Minimum minimum() {
        return minimum;
    }

    double value() {
        return minimum.value();
    }

    boolean began() {
        return Double.isFinite(minimum.value());
    }

    boolean converged() {
        return minimum.outcome() == Minimum.Outcome.CONVERGED;
    }
}
