package org.otolith.core.advice;

/**
 * The ICES advice rule: F = target × min(1, S / trigger), where S is the spawning biomass of the advice year. If that leaves the stock
 * below Blim in the year after, F is what brings it to Blim, or 0 if nothing does.
 *
 * @param trigger 0 for a constant F
 * @param blim 0 to leave out the last clause
 */
public record AdviceRule(double target, double trigger, double blim) {

    /** Which part of the rule set F. */
    public enum Clause {
        TARGET,
        BELOW_TRIGGER,
        TO_BLIM,
        ZERO_CATCH
    }

    /** The advised Fbar. */
    public record Decision(double fbar, Clause clause) {}

    public Decision decide(Projection year) {
        Decision decision = new Decision(target, Clause.TARGET);
        if (year.ssb(target) < trigger) {
            // Where fishing comes before spawning, S depends on the F that it sets.
            double fbar =
                    FbarSearch.zeroBetween(trial -> target * Math.min(1, year.ssb(trial) / trigger) - trial, 0, target);
            decision = new Decision(fbar, Clause.BELOW_TRIGGER);
        }
        if (!(year.nextSsb(decision.fbar()) < blim)) {
            return decision;
        }
        return year.nextSsb(0) <= blim
                ? new Decision(0, Clause.ZERO_CATCH)
                : new Decision(
                        FbarSearch.zeroBetween(trial -> year.nextSsb(trial) - blim, 0, decision.fbar()),
                        Clause.TO_BLIM);
    }
}
