package org.otolith.core.mse.procedure;

import org.otolith.core.advice.AdviceRule;
import org.otolith.core.advice.Projection;

/** What a harvest rule asks for, before any limit on the change in catch. */
public sealed interface Control permits Control.FixedCatch, Control.ByFishing, IndexControl {

    /**
     * The catch that a rule asks for.
     *
     * @param urgent whether the stock is below the rule's trigger, which suspends the limits on change
     */
    record Proposal(double amount, boolean urgent) {}

    /** The same catch in every year. */
    record FixedCatch(double amount) implements Control {}

    /**
     * An F that is the rule's target down to its trigger, and from there falls in a straight line.
     *
     * @param closure the spawning biomass at which the line reaches 0
     */
    record ByFishing(AdviceRule rule, double closure) implements Control {

        Proposal propose(Projection year) {
            AdviceRule.Decision decision = new AdviceRule(rule.target(), rule.trigger() - closure, rule.blim())
                    .decide(closure == 0 ? year : new Surplus(year, closure));
            return new Proposal(year.caught(decision.fbar()), decision.clause() != AdviceRule.Clause.TARGET);
        }

        /** A stock whose spawning biomass is counted from the closure. */
        private record Surplus(Projection year, double closure) implements Projection {

            @Override
            public double caught(double fbar) {
                return year.caught(fbar);
            }

            @Override
            public double ssb(double fbar) {
                return Math.max(0, year.ssb(fbar) - closure);
            }

            @Override
            public double nextSsb(double fbar) {
                return year.nextSsb(fbar);
            }
        }
    }
}
