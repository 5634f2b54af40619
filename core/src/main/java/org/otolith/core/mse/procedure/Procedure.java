package org.otolith.core.mse.procedure;

import java.util.function.Supplier;
import org.otolith.core.advice.Projection;
import org.otolith.core.estimator.Fit;
import org.otolith.core.stock.StockData;

/** Sets one stock's catch limit year after year. When an assessment fails, the last limit stays. */
public final class Procedure {

    private final Rule rule;
    private final Assessor assessor;
    private double tac;

    /**
     * The advice for a year.
     *
     * @param ssb that year's spawning biomass as it was forecast; NaN if it was not
     */
    public record Decision(Fit fit, double tac, double ssb) {}

    /** The assessor is only asked if the rule needs one. */
    public Procedure(Rule rule, Assessor assessor, double firstCatch) {
        this.rule = rule;
        this.assessor = assessor;
        tac = firstCatch;
    }

    /** The advice for next year, from data whose catches end with the last. */
    public Decision decide(Supplier<StockData> data) {
        if (rule.control() instanceof Control.ByFishing control) {
            Assessor.Perception seen = assessor.assess(data, tac);
            Projection year = seen.adviceYear();
            if (year == null) {
                return new Decision(seen.fit(), tac, Double.NaN);
            }
            tac = rule.limited(control.propose(year), tac);
            return new Decision(seen.fit(), tac, year.ssb(year.fbarTaking(tac, Conventions.HIGHEST_FBAR)));
        }
        Control.Proposal proposal = rule.control() instanceof IndexControl control
                ? control.propose(data.get(), tac)
                : new Control.Proposal(((Control.FixedCatch) rule.control()).amount(), false);
        tac = rule.limited(proposal, tac);
        return new Decision(Assessor.Perception.NO_FIT, tac, Double.NaN);
    }
}
