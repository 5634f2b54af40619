package org.otolith.core.estimator.production;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.otolith.core.estimator.production.model.Likelihood;
import org.otolith.core.estimator.production.model.ParameterIndex;
import org.otolith.core.estimator.production.model.Starts;
import org.otolith.core.optimise.Bounds;
import org.otolith.core.optimise.Minimiser;
import org.otolith.core.optimise.Minimum;

/** Where a search ended. The {@code doubt}, if any, says why its arithmetic cannot be trusted. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Solution(Likelihood likelihood, double[] x, Minimum minimum, Optional<String> doubt) {

    /** Searches that end closer than this in log likelihood have found the same height. */
    static final double SAME_VALUE = 1e-4;

    Solution(Likelihood likelihood, double[] x, Minimum minimum) {
        this(likelihood, x, minimum, Optional.empty());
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

    Solution doubted(String reason) {
        return new Solution(likelihood, x, minimum, Optional.of(reason));
    }

    double[] parameters() {
        return x.clone();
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
