package org.otolith.core.summary;

import java.util.List;
import org.otolith.core.population.Quantity;

/**
 * The estimators in order of their error in one quantity's final year. An estimator's error in a scenario is its median absolute
 * error in percent, with each failed fit counted as an infinite one.
 *
 * @param replicates those that have been fitted in every scenario; no others count
 * @param places by typical error, lowest first
 * @param hardest the scenario in which the lowest error of any estimator is highest
 * @param hardestError that error
 */
public record Ranking(Quantity quantity, int replicates, List<Place> places, int hardest, double hardestError) {

    /** With fewer replicates the bootstrap says too little, and no estimator is told apart from the leader. */
    static final int FEWEST_REPLICATES = 10;

    /**
     * One estimator's place.
     *
     * @param typical its error in its median scenario
     * @param worst its error in {@code worstScenario}
     * @param failed the percentage of its fits that gave no estimate
     */
    public record Place(String label, Score typical, Score worst, int worstScenario, double failed) {}

    /**
     * An error, and how it stands against the lowest.
     *
     * @param rank from 1; equal errors share one
     * @param gap the error less the leader's
     * @param tied whether the 95% interval of the gap reaches zero; true of the leader
     */
    public record Score(
            int rank, double error, double standardError, double gap, double gapStandardError, boolean tied) {}
}
