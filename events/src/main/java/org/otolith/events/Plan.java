package org.otolith.events;

/**
 * Replicates to simulate. It holds all that a simulator needs; the operating model is JSON.
 *
 * @param slow whether the fits are expected to take long, so that the data go to {@link Topics#SLOW_DATA_SETS}
 * @param years those with advice in a closed loop, whose estimators are harvest rules; 0 for any other study
 */
public record Plan(
        Assignment assignment,
        String operatingModel,
        long seed,
        int firstReplicate,
        int replicates,
        boolean slow,
        int years) {}
