package org.otolith.core.advice;

import java.util.OptionalDouble;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Searches over the levels of Fbar that mean anything in a fishery. */
final class FbarSearch {

    /** Less than 1% of the fish survive a year of this. */
    static final int LIMIT = 5;

    private static final int STEPS = 500;
    private static final double STEP = (double) LIMIT / STEPS;
    private static final int MOST_EVALUATIONS = 1000;

    private FbarSearch() {}

    /** The least Fbar at which the function is no longer positive. */
    static OptionalDouble firstZero(UnivariateFunction function) {
        for (int i = 0; i <= STEPS; i++) {
            if (function.value(i * STEP) <= 0) {
                return OptionalDouble.of(i == 0 ? 0 : zeroBetween(function, (i - 1) * STEP, i * STEP));
            }
        }
        return OptionalDouble.empty();
    }

    /** The Fbar of the highest peak; empty if the function is as high at the limit. */
    static OptionalDouble peak(UnivariateFunction function, UnivariateFunction slope) {
        double best = Double.NaN;
        // A curve that has levelled off can wobble in its last digits.
        double height = function.value(LIMIT) * (1 + 1e-9);
        for (int i = 1; i <= STEPS; i++) {
            if (slope.value((i - 1) * STEP) > 0 && slope.value(i * STEP) <= 0) {
                double fbar = zeroBetween(slope, (i - 1) * STEP, i * STEP);
                if (function.value(fbar) > height) {
                    best = fbar;
                    height = function.value(fbar);
                }
            }
        }
        return Double.isNaN(best) ? OptionalDouble.empty() : OptionalDouble.of(best);
    }

    /** The same as {@link #firstZero} for a function that never rises, in far fewer steps. */
    static OptionalDouble zeroOfFalling(UnivariateFunction function) {
        if (function.value(0) <= 0) {
            return OptionalDouble.of(0);
        }
        return function.value(LIMIT) <= 0 ? OptionalDouble.of(zeroBetween(function, 0, LIMIT)) : OptionalDouble.empty();
    }

    static double zeroBetween(UnivariateFunction function, double low, double high) {
        return new BrentSolver(1e-14, 1e-14, 0).solve(MOST_EVALUATIONS, function, low, high);
    }
}
