package org.otolith.core.advice;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A row of the table of catch options.
 *
 * @param name its basis, such as "Status quo" or "F0.1"
 * @param outcome null if the catch cannot be taken
 * @param absence a sentence on why it cannot; empty if it can
 */
public record CatchOption(String name, @Nullable Outcome outcome, String absence) {

    static CatchOption fishingAt(Forecast year, String name, double fbar) {
        return new CatchOption(name, Outcome.of(year, fbar), "");
    }

    static CatchOption taking(Forecast year, double wanted) {
        OptionalDouble fbar = year.fbarTaking(wanted);
        return fbar.isPresent()
                ? fishingAt(year, nameOf(wanted), fbar.getAsDouble())
                : new CatchOption(nameOf(wanted), null, tooMuch(year));
    }

    /** The name of the row for a given catch. */
    public static String nameOf(double wanted) {
        return "Catch " + AdviceSettings.text(wanted);
    }

    /** The sentence on a catch for which there is no F. */
    public static String tooMuch(Projection year) {
        return "This catch cannot be taken: an Fbar of " + FbarSearch.LIMIT + " takes only "
                + AdviceSettings.text(year.caught(FbarSearch.LIMIT)) + ".";
    }

    /**
     * One year's fishing and its result.
     *
     * @param yield the catch in weight
     * @param ssb at spawning time in that year
     * @param nextSsb at spawning time in the year after, with the same F up to then
     */
    public record Outcome(int year, double fbar, double yield, double ssb, double nextSsb) {

        static Outcome of(Forecast year, double fbar) {
            return new Outcome(year.year(), fbar, year.caught(fbar), year.ssb(fbar), year.nextSsb(fbar));
        }

        /** From {@code ssb} to {@code nextSsb}; NaN if there was no spawning biomass to change. */
        public double ssbChangePercent() {
            return ssb > 0 ? 100 * (nextSsb / ssb - 1) : Double.NaN;
        }
    }
}
