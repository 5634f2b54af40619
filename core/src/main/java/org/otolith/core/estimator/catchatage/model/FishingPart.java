package org.otolith.core.estimator.catchatage.model;

/** A model of fishing mortality by year and age, or of other mortality that has parameters, bound to one data set. */
public interface FishingPart {

    /** Whose mortality a part gives. */
    enum Cause {
        ALL_FLEETS,
        ONE_FLEET,
        NATURAL
    }

    default Cause cause() {
        return Cause.ALL_FLEETS;
    }

    /** Sets this part's parameters to come close to rough rates, which are zero in the cells that say nothing. */
    void startAt(double[] roughRates, double[] x);

    /** The rates at {@code x}. The same object is returned, refilled, on every call. */
    FishingRates evaluate(double[] x);

    /** That object, as it stands at the point last evaluated. */
    FishingRates rates();
}
