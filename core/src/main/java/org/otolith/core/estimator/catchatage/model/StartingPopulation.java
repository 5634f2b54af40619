package org.otolith.core.estimator.catchatage.model;

import org.otolith.core.estimator.cohort.CohortAnalysis;
import org.otolith.core.population.Population;
import org.otolith.core.stock.StockData;

/** Abundance and fishing mortality in every cell, from a cohort analysis or an earlier fit, to start a search from. */
public final class StartingPopulation {

    /** The F to start from where the data suggest none. */
    public static final double COMMON_RATE = 0.3;

    private static final double HIGHEST_RATE = 3;

    public final double[] numbers;
    /** Zero where the kill is zero or missing. */
    public final double[] rates;

    private final int ages;

    private StartingPopulation(double[] numbers, double[] rates, int ages) {
        this.numbers = numbers;
        this.rates = rates;
        this.ages = ages;
    }

    /** An earlier estimate, on the years and ages of these data. */
    public static StartingPopulation following(Population previous, StockData data) {
        double[] rates = previous.fishing().valuesOn(data.years(), data.ages());
        for (int cell = 0; cell < rates.length; cell++) {
            rates[cell] = rates[cell] > 0 ? Math.min(HIGHEST_RATE, rates[cell]) : 0;
        }
        return new StartingPopulation(
                previous.numbers().valuesOn(data.abundanceYears(), data.ages()),
                rates,
                data.ages().size());
    }

    /** A cohort analysis that takes this share of the oldest fish to be killed each year. */
    public static StartingPopulation analysed(StockData data, double oldestHarvest) {
        CohortAnalysis analysis = new CohortAnalysis(data);
        double[] numbers = analysis.startingNumbers(null, oldestHarvest);
        double[] rates = data.totalKill();
        for (int cell = 0; cell < rates.length; cell++) {
            // With h the share of the mid-year abundance that is killed, F = −ln(1 − h) ≈ h / (1 − h/2).
            double share = rates[cell] / (numbers[cell] * Math.sqrt(analysis.naturalSurvival(cell)));
            rates[cell] = share > 0 ? Math.min(HIGHEST_RATE, share / (1 - Math.min(share, 1) / 2)) : 0;
        }
        return new StartingPopulation(numbers, rates, data.ages().size());
    }

    /** The age, counted from 0, that is fished hardest over all years. */
    public int mostFishedAge() {
        double[] totals = new double[ages];
        for (int a = 0; a < ages; a++) {
            for (int cell = a; cell < rates.length; cell += ages) {
                totals[a] += rates[cell];
            }
        }
        int most = 0;
        for (int a = 1; a < ages; a++) {
            most = totals[a] > totals[most] ? a : most;
        }
        return most;
    }
}
