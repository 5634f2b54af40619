package org.otolith.core.estimator.catchatage.inference;

import org.otolith.core.estimator.catchatage.observation.Catchability;
import org.otolith.core.estimator.cohort.CohortAnalysis;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/**
 * A first guess at the share of the oldest fish that is killed each year. It sets the scale of the stock, which is what a search is
 * slowest to find. Where a survey sees the two oldest ages with one catchability, the fall in its index from one year to the next is
 * their survival S, and by Pope's equation the share is (1 − S e^M) e^(−M/2).
 */
public record OldestHarvest(Catchability catchability) {

    /** A noisy survey can imply any share, even a negative one. */
    private static final double LEAST = 0.05;

    /** The usual share if no survey tells of a lower one: on real stocks, a search from too few fish often goes astray. */
    public double of(StockData data) {
        int oldest = data.ages().last();
        for (Survey survey : data.surveys()) {
            if (survey.measure() == Survey.Measure.NUMBERS_AT_AGE
                    && survey.ages().last() == oldest
                    && catchability.flatFrom(survey.ages(), data.ages()) < oldest) {
                double share = implied(survey.index(), data);
                if (!Double.isNaN(share)) {
                    return Math.max(LEAST, Math.min(CohortAnalysis.USUAL_HARVEST, share));
                }
            }
        }
        return CohortAnalysis.USUAL_HARVEST;
    }

    /** NaN if the index has no two years in a row. */
    private static double implied(Table index, StockData data) {
        int oldest = data.ages().last();
        double atStart = 0;
        double killed = 0;
        for (int year = data.years().first(); year <= data.years().last(); year++) {
            double before = index.at(year, oldest - 1) + (data.plusGroup() ? index.at(year, oldest) : 0);
            double after = index.at(year + 1, oldest);
            if (before > 0 && after > 0) {
                double halfYear =
                        Elementary.exp(-data.biology().naturalMortality().at(year, oldest - 1) / 2);
                atStart += before;
                killed += before * halfYear - after / halfYear;
            }
        }
        return killed / atStart;
    }
}
