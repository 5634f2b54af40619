package org.otolith.core.diagnostics;

import java.util.List;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.stock.StockData;

/**
 * What refits from randomly changed starting values found.
 *
 * @param same how many ended at the fit's own optimum
 * @param better how many ended at a lower objective
 * @param lowest the lowest objective of any that converged; NaN if none did
 */
public record Jitter(int starts, int converged, int same, int better, double lowest) {

    /** Objectives closer than this, absolutely or as a share, are one optimum. */
    private static final double SAME_ABSOLUTE = 0.01;

    private static final double SAME_RELATIVE = 1e-6;

    public static Jitter of(Estimator estimator, StockData data, Fit base, int starts, long seed) {
        List<Double> objectives = Parallel.map(
                        "jittered starts",
                        estimator,
                        data,
                        starts,
                        start -> Refits.attempt(
                                estimator,
                                data,
                                new FitRequest(null, new RandomStreams(seed, start), FitRequest.Detail.ESTIMATES)))
                .stream()
                .filter(fit -> fit.converged()
                        || (fit.status() == base.status() && !fit.status().failed()))
                .map(Fit::objective)
                .toList();
        double tolerance = tolerance(base.objective());
        return new Jitter(
                starts,
                objectives.size(),
                (int) objectives.stream()
                        .filter(value -> Math.abs(value - base.objective()) <= tolerance)
                        .count(),
                (int) objectives.stream()
                        .filter(value -> isBetter(value, base.objective()))
                        .count(),
                objectives.stream().min(Double::compare).orElse(Double.NaN));
    }

    /** Whether an objective is lower than another by more than a search leaves. */
    public static boolean isBetter(double objective, double other) {
        return objective < other - tolerance(other);
    }

    private static double tolerance(double objective) {
        return SAME_ABSOLUTE + SAME_RELATIVE * Math.abs(objective);
    }
}
