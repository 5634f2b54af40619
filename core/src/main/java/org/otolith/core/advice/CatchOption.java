package org.otolith.core.advice;

import org.jspecify.annotations.Nullable;

/**
 * A row of the table of catch options.
 *
 * @param name its basis, such as "Status quo" or "F0.1"
 * @param outcome null if the catch cannot be taken
 * @param absence a sentence on why it cannot; empty if it can
 */
public record CatchOption(String name, @Nullable Outcome outcome, String absence) {

    /**
     * One year's fishing and its result.
     *
     * @param yield the catch in weight
     * @param ssb at spawning time in that year
     * @param nextSsb at spawning time in the year after, with the same F up to then
     */
    public record Outcome(int year, double fbar, double yield, double ssb, double nextSsb) {

        /** From {@code ssb} to {@code nextSsb}; NaN if there was no spawning biomass to change. */
        public double ssbChangePercent() {
            return ssb > 0 ? 100 * (nextSsb / ssb - 1) : Double.NaN;
        }
    }
}
