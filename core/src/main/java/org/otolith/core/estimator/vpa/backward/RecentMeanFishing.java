package org.otolith.core.estimator.vpa.backward;

import java.util.function.IntToDoubleFunction;
import org.otolith.core.estimator.vpa.model.Abundance;
import org.otolith.core.optimise.Minimum;

/**
 * Sets each unfinished cohort's last F to the mean F at that age in the years before. Those depend on the unfinished cohorts
 * in turn, so this is repeated. Years without a kill at that age are passed over.
 */
final class RecentMeanFishing {

    private static final double TOLERANCE = 1e-11;

    private final BackCalculation vpa;
    private final int years;
    private final int[] cells;
    private int passes;

    RecentMeanFishing(BackCalculation vpa, int years) {
        this.vpa = vpa;
        this.years = years;
        cells = vpa.terminalCells();
    }

    /** Iterates from these terminal Fs, by cell, and leaves the calculation at the last iterate. */
    Minimum.Outcome iterate(IntToDoubleFunction start, int mostPasses) {
        for (int cell : cells) {
            vpa.give(cell, start.applyAsDouble(cell));
        }
        double[] fishing = vpa.abundance().fishing;
        while (passes < mostPasses) {
            vpa.run();
            passes++;
            double change = 0;

            for (int cell : cells) {
                double mean = Math.min(meanBefore(cell), Abundance.MOST_FISHING);
                double next = mean > 0 ? mean : BackCalculation.ASSUMED_FISHING;
                change = Math.max(change, Math.abs(next / fishing[cell] - 1));

                vpa.give(cell, next);
            }
            if (change < TOLERANCE) {
                return Minimum.Outcome.CONVERGED;
            }
            if (vpa.hasRunAway() || !vpa.isFinite()) {
                return Minimum.Outcome.NO_PROGRESS;
            }
        }
        return Minimum.Outcome.TOO_MANY_EVALUATIONS;
    }

    int passes() {
        return passes;
    }

    /** The mean F at a cell's age in the years before it; NaN if that age had never been caught. */
    double meanBefore(int cell) {
        int width = vpa.grid().ages();
        double sum = 0;
        int count = 0;
        for (int earlier = cell - width; earlier >= 0 && count < years; earlier -= width) {
            if (vpa.equation().isCaught(earlier)) {
                sum += vpa.abundance().fishing[earlier];
                count++;
            }
        }
        return sum / count;
    }
}
