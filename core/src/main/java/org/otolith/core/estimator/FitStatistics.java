package org.otolith.core.estimator;

/** The names of a fit's further figures, which appear in output files and in stored fits. */
public final class FitStatistics {

    /** The least effective sample size of the quantities that are watched in a Markov chain. */
    public static final String EFFECTIVE_SIZE = "ess";
    /** The highest R-hat of those quantities. */
    public static final String R_HAT = "r_hat";

    public static final String DIVERGENCES = "divergences";
    /** The deviance information criterion. */
    public static final String DIC = "dic";
    /** The root mean square error of the catch's proportions at age. */
    public static final String AGE_RMSE = "age_rmse";
    /** The share of the total variance that the ad hoc search gave to catchability. */
    public static final String PROCESS_SHARE = "process_share";
    /** The degree of retrospectivity of biomass. */
    public static final String RETROSPECTIVITY = "retrospectivity";
    /** The catch that the harvest rule allows; a fleet's part has its name in brackets after this. */
    public static final String HARVEST_LIMIT = "harvest_limit";
    /** The place, from 1, among a scenario's estimators of the one that a rule picked. */
    public static final String PICKED = "picked";

    /** The lowest and the highest size of the stock in the last year with catch, among an assessment's structures. */
    public static final String STRUCTURES_LOW = "structures_low";

    public static final String STRUCTURES_HIGH = "structures_high";

    private FitStatistics() {}
}
