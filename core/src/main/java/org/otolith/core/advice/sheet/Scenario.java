package org.otolith.core.advice.sheet;

import org.jspecify.annotations.Nullable;
import org.otolith.core.advice.Spread;

/**
 * A row of the standard table of catch options.
 *
 * @param id a name for programs; {@link #ADVICE} for the advice rule
 * @param basis a name for people
 * @param outcome null if the row cannot be reached
 * @param note a sentence on why it cannot, or on which clause of the rule applied; or empty
 */
public record Scenario(String id, String basis, @Nullable Outcome outcome, String note) {

    public static final String ADVICE = "advice";

    /** The basis of that row. */
    public static final String RULE = "ICES advice rule";

    /**
     * The advice year's fishing and its result, as medians. Each spread has 95% limits, and each change is in percent or else NaN.
     *
     * @param yield the catch in weight
     * @param risk the probability that {@code nextSsb} is below Blim; NaN if there is no Blim
     */
    public record Outcome(
            Spread fbar,
            Spread yield,
            double landings,
            double discards,
            double landingsFbar,
            double discardsFbar,
            Spread ssb,
            Spread nextSsb,
            double risk,
            double ssbChange,
            double tacChange,
            double adviceChange) {}
}
