package org.otolith.core.mse.performance;

import java.util.Locale;

/** What is measured of a rule over a period. All are of the true stock. Their ids appear in output files. */
public enum Statistic {
    /** This and the next two are medians over replicates of each replicate's mean. */
    CATCH,
    SSB,
    FBAR,
    /** The mean over the years of the share of replicates below Blim. */
    RISK1,
    /** The share of replicates that are below Blim at least once. */
    RISK2,
    /** The greatest share in any year. */
    RISK3,
    /** The median over replicates of the mean of |C / last year's C − 1|. */
    CATCH_VARIATION,
    /** The share of the assessments behind the period's advice that failed. */
    FAILED_FITS,
    /** The share of years in which the fishery reached its highest F. */
    CAPPED,
    /** This and the next two are medians of all years and replicates together, as those of the reference points are. */
    YEARLY_CATCH,
    YEARLY_SSB,
    /** The forecast's spawning biomass in the advice year over the true one. */
    FORECAST_RATIO;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
