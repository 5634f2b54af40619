package org.otolith.core.estimator.catchatage;

/** A model of fishing mortality by year and age, bound to one data set. */
interface FishingPart {

    /** Sets this part's parameters to come close to rough rates, which are zero in the cells that say nothing. */
    void startAt(double[] roughRates, double[] x);

    /** The rates at {@code x}. The same object is returned, refilled, on every call. */
    FishingRates evaluate(double[] x);
}
