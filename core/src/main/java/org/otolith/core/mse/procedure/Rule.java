package org.otolith.core.mse.procedure;

import java.util.List;
import java.util.function.Function;
import org.otolith.core.advice.AdviceRule;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Kind;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;

/**
 * A harvest rule.
 *
 * @param maxIncrease the most by which the catch limit may rise in a year, as a share of the last
 * @param maxDecrease the same for a fall
 */
public record Rule(Control control, double maxIncrease, double maxDecrease) {

    private static final Range FBAR = new Range(0, 5, "an Fbar from 0 to 5");
    private static final Form<Double> AMOUNT = tunable(Range.NOT_NEGATIVE);

    private static final Key<Double> F = Key.required("f", tunable(FBAR), "The Fbar that the catch limit aims at.");
    private static final Key<Double> TARGET = Key.required("target", F.form(), "The Fbar at or above the trigger.");
    private static final Key<Double> TRIGGER =
            Key.required("trigger", AMOUNT, "The spawning biomass below which F is reduced.");
    private static final Key<Double> CLOSURE =
            Key.of("closure", AMOUNT, 0.0, "The spawning biomass at which F reaches 0.");
    private static final Key<Double> BLIM = Key.required(
            "blim", AMOUNT, "No catch is advised that would leave less spawning biomass in the year after.");
    private static final Key<Double> CATCH = Key.required("catch", AMOUNT, "The catch limit in every year.");
    public static final Key<String> SURVEY = Key.required("survey", Form.text(), "The survey that the rule follows.");
    private static final Key<Integer> RECENT =
            Key.of("recent", Form.integer(1, 20), 2, "The number of latest values whose mean is compared.");
    private static final Key<Integer> EARLIER =
            Key.of("earlier", Form.integer(1, 20), 3, "The number of values before them that it is compared with.");
    private static final Key<Double> MULTIPLIER =
            Key.of("multiplier", tunable(Range.of(0, 2)), 1.0, "A further factor on the catch limit in every year.");
    private static final Key<Double> INDEX_TRIGGER =
            Key.of("trigger", AMOUNT, 0.0, "The value of the index below which the catch is reduced in proportion.");
    private static final Key<Double> INCREASE = Key.of(
            "max_increase",
            tunable(new Range(0, 10, "a share from 0 to 10; write 20% as 0.2")),
            "The most by which the catch limit may rise in a year, as a share. Default: no limit.");
    private static final Key<Double> DECREASE = Key.of(
            "max_decrease",
            tunable(new Range(0, 1, "a share from 0 to 1; write 20% as 0.2")),
            "The most by which it may fall. Default: no limit.");

    /** A number, or a list of them to make a grid. The grid is laid out before a rule is read. */
    private static Form<Double> tunable(Range range) {
        return Form.number(range).oneOrMore().map(values -> values.get(0));
    }

    /** The form of a rule. Those that rest on an assessment take the key that chooses it. */
    public static Form<Rule> form(Key<?> assessment) {
        List<Key<?>> limits = List.of(INCREASE, DECREASE);
        List<Key<?>> assessed = Key.join(limits, assessment);
        List<Kind<Function<Setting, Control>>> kinds = List.of(
                new Kind<>("no-fishing", List.of(), rule -> new Control.FixedCatch(0)),
                new Kind<>("constant-catch", Key.join(limits, CATCH), rule -> new Control.FixedCatch(CATCH.in(rule))),
                new Kind<>("constant-f", Key.join(assessed, F), rule -> byFishing(F.in(rule), 0, 0, 0)),
                new Kind<>("hockey-stick", Key.join(assessed, TARGET, TRIGGER, CLOSURE), Rule::hockeyStick),
                new Kind<>(
                        "ices",
                        Key.join(assessed, TARGET, TRIGGER, BLIM),
                        rule -> byFishing(TARGET.in(rule), TRIGGER.in(rule), BLIM.in(rule), 0)),
                new Kind<>(
                        "index",
                        Key.join(limits, SURVEY, RECENT, EARLIER, MULTIPLIER, INDEX_TRIGGER),
                        rule -> new IndexControl(
                                SURVEY.in(rule),
                                RECENT.in(rule),
                                EARLIER.in(rule),
                                MULTIPLIER.in(rule),
                                INDEX_TRIGGER.in(rule))));
        Form<Function<Setting, Control>> any = Kind.oneOf("rule type", kinds, null);
        return any.readBy(rule -> new Rule(
                any.read(rule).apply(rule),
                INCREASE.find(rule).orElse(Double.POSITIVE_INFINITY),
                DECREASE.find(rule).orElse(1.0)));
    }

    private static Control byFishing(double target, double trigger, double blim, double closure) {
        return new Control.ByFishing(new AdviceRule(target, trigger, blim), closure);
    }

    private static Control hockeyStick(Setting rule) {
        if (CLOSURE.in(rule) > 0 && CLOSURE.in(rule) >= TRIGGER.in(rule)) {
            throw CLOSURE.at(rule).refuse(CLOSURE + " must be below " + TRIGGER + ". Lower it.");
        }
        return byFishing(TARGET.in(rule), TRIGGER.in(rule), 0, CLOSURE.in(rule));
    }

    public boolean needsAssessment() {
        return control instanceof Control.ByFishing;
    }

    /** The limits do not apply below the trigger, nor after a closure, from which no share could lead back. */
    double limited(Control.Proposal proposal, double lastTac) {
        return proposal.urgent() || lastTac == 0
                ? proposal.amount()
                : Math.max(lastTac * (1 - maxDecrease), Math.min(lastTac * (1 + maxIncrease), proposal.amount()));
    }
}
