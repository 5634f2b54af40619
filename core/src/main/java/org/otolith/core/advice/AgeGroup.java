package org.otolith.core.advice;

import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.Baranov;

/**
 * What is assumed of one age, per recruit and in every year of a forecast.
 *
 * @param selectivity F at this age over Fbar
 * @param landedShare of the catch in numbers
 */
public record AgeGroup(
        int age,
        double selectivity,
        double naturalMortality,
        double stockWeight,
        double catchWeight,
        double maturity,
        double fishingBeforeSpawning,
        double naturalBeforeSpawning,
        double landedShare,
        double landingsWeight) {

    public AgeGroup withSelectivity(double other) {
        return new AgeGroup(
                age,
                other,
                naturalMortality,
                stockWeight,
                catchWeight,
                maturity,
                fishingBeforeSpawning,
                naturalBeforeSpawning,
                landedShare,
                landingsWeight);
    }

    /** This biology, with the selectivity, the landed share and the share of F before spawning of another year. */
    public AgeGroup fishedLike(AgeGroup other) {
        return new AgeGroup(
                age,
                other.selectivity,
                naturalMortality,
                stockWeight,
                catchWeight,
                maturity,
                other.fishingBeforeSpawning,
                naturalBeforeSpawning,
                other.landedShare,
                landingsWeight);
    }

    double totalMortality(double fbar) {
        return naturalMortality + selectivity * fbar;
    }

    double survival(double fbar) {
        return Elementary.exp(-totalMortality(fbar));
    }

    /** The weight caught in a year, for each fish alive at its start. */
    double caught(double fbar) {
        return catchWeight * Baranov.shareKilled(selectivity * fbar, naturalMortality);
    }

    double landed(double fbar) {
        return landedShare * landingsWeight * Baranov.shareKilled(selectivity * fbar, naturalMortality);
    }

    /** The weight that spawns, for each fish alive at the start of the year. */
    double spawning(double fbar) {
        double mortality = fishingBeforeSpawning * selectivity * fbar + naturalBeforeSpawning * naturalMortality;
        return stockWeight * maturity * Elementary.exp(-mortality);
    }
}
