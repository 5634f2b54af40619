package org.otolith.core.estimator.catchatage.model;

import org.otolith.core.estimator.cohort.CohortGrid;

/** A model of fishing mortality by year and age, or of other mortality that has parameters, bound to one data set. */
public abstract class FishingPart {

    /** Whose mortality a part gives. */
    public enum Cause {
        ALL_FLEETS,
        ONE_FLEET,
        NATURAL
    }

    /** As they stand at the point last evaluated. */
    public final FishingRates rates;

    protected final CohortGrid grid;
    final Cause cause;

    /** A cell's rate depends on at most {@code slots} parameters. */
    protected FishingPart(Cause cause, CohortGrid grid, int slots) {
        this(cause, grid, new FishingRates(grid, slots));
    }

    protected FishingPart(Cause cause, CohortGrid grid, FishingRates rates) {
        this.cause = cause;
        this.grid = grid;
        this.rates = rates;
    }

    /** Sets this part's parameters to come close to rough rates, which are zero in the cells that say nothing. */
    public abstract void startAt(double[] roughRates, double[] x);

    /** Refills {@link #rates} for {@code x}, and returns them. */
    public abstract FishingRates evaluate(double[] x);
}
