package org.otolith.core.estimator.vpa.backward;

import static org.otolith.core.settings.Form.choice;
import static org.otolith.core.settings.Form.number;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.IdleKeys;
import org.otolith.core.estimator.vpa.model.Abundance;
import org.otolith.core.estimator.vpa.model.MissingCatch;
import org.otolith.core.estimator.vpa.model.VpaDetails;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Spans;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;

/**
 * The settings that every backward VPA has.
 *
 * @param oldestAge null for the default, which depends on the data
 * @param referenceAges those whose F the means are of; null for the fully fished ones among the three below the oldest true age
 */
record BackwardRules(
        CatchEquation.Form equation,
        MissingCatch missingCatch,
        @Nullable OldestAge oldestAge,
        double oldestFishing,
        @Nullable Span referenceAges,
        PlusGroup plusGroup,
        double plusGroupRatio) {

    static final Range FISHING = new Range(1e-6, Abundance.MOST_FISHING, "a yearly rate from 0.000001 to 5");

    private static final Key<CatchEquation.Form> EQUATION = rule(
                    "catch_equation", CatchEquation.Form.values(), "How the catch gives F.")
            .orElse(CatchEquation.Form.POPE);
    private static final Key<OldestAge> OLDEST_AGE =
            rule("oldest_age", OldestAge.values(), "What fixes a finished cohort.");
    private static final Key<Double> OLDEST_F = Key.of("oldest_f", number(FISHING), "The F of the rule given-f.");
    private static final Key<Span> REFERENCE_AGES = Key.of("reference_ages", Spans.ANY, "The ages of the mean F.");
    private static final Key<PlusGroup> PLUS_GROUP = rule(
                    "plus_group_rule", PlusGroup.values(), "What fixes the plus group.")
            .orElse(PlusGroup.RATIO);
    private static final Key<Double> RATIO =
            Key.of("plus_group_ratio", number(0.01, 10), 1.0, "The plus group's F over that of the oldest true age.");
    static final List<Key<?>> KEYS =
            List.of(EQUATION, MissingCatch.KEY, OLDEST_AGE, OLDEST_F, REFERENCE_AGES, PLUS_GROUP, RATIO);

    /** What fixes a finished cohort at the oldest true age. */
    enum OldestAge {
        MEAN,
        WEIGHTED_MEAN,
        GIVEN_F,
        KNOWN,
        /** With the plus group, it leaves the next year's plus group as survivors. */
        PLUS_GROUP
    }

    /** What fixes the plus group. */
    enum PlusGroup {
        RATIO,
        /** The ratio holds in the first year, and later years hold the survivors. */
        FORWARD
    }

    static BackwardRules read(Setting estimator) {
        OldestAge oldest = OLDEST_AGE.find(estimator).orElse(OLDEST_F.isIn(estimator) ? OldestAge.GIVEN_F : null);
        if (OLDEST_F.isIn(estimator) && oldest != OldestAge.GIVEN_F) {
            throw OLDEST_F.at(estimator)
                    .refuse(OLDEST_F + " goes only with 'oldest_age: given-f'. Remove one of them.");
        }
        if (oldest == OldestAge.PLUS_GROUP && PLUS_GROUP.in(estimator) == PlusGroup.FORWARD) {
            throw PLUS_GROUP
                    .at(estimator)
                    .refuse(
                            "'oldest_age: plus-group' works the plus group backwards, so it cannot be carried forward. Remove one of them.");
        }
        return new BackwardRules(
                EQUATION.in(estimator),
                MissingCatch.KEY.in(estimator),
                oldest,
                oldest == OldestAge.GIVEN_F ? OLDEST_F.in(estimator) : Double.NaN,
                REFERENCE_AGES.find(estimator).orElse(null),
                PLUS_GROUP.in(estimator),
                RATIO.in(estimator));
    }

    private static <E extends Enum<E>> Key<E> rule(String name, E[] rules, String description) {
        return Key.of(name, choice("'" + name + "' rule", rules), description);
    }

    /** The ages below the plus group. */
    static Span trueAges(StockData data) {
        return data.ages().endingAt(data.ages().last() - (data.plusGroup() ? 1 : 0));
    }

    /** By default the mean, unless the data hold known numbers, or the plus group shows that the mean does not hold. */
    OldestAge oldestAgeFor(StockData data) {
        if (oldestAge != null) {
            return oldestAge;
        }
        if (hasKnownNumbers(data)) {
            return OldestAge.KNOWN;
        }
        boolean mayChoose = referenceAges == null && plusGroup == PlusGroup.RATIO;
        return mayChoose && FishingPattern.isUneven(oldestOverMean(data)) ? OldestAge.PLUS_GROUP : OldestAge.MEAN;
    }

    /** F at the oldest true age over the reference ages' mean, as the plus group has it; NaN without one. */
    private double oldestOverMean(StockData data) {
        BackwardRules byPlusGroup = new BackwardRules(
                CatchEquation.Form.POPE,
                missingCatch,
                OldestAge.PLUS_GROUP,
                Double.NaN,
                referenceAges,
                PlusGroup.RATIO,
                plusGroupRatio);
        return data.plusGroup() ? FishingPattern.oldestOverMean(missingCatch.complete(data), byPlusGroup) : Double.NaN;
    }

    Span referenceAgesFor(StockData data) {
        if (referenceAges != null) {
            return referenceAges;
        }
        int last = trueAges(data).last() - 1;
        return new Span(Math.min(last, Math.max(missingCatch.complete(data).fullyFishedAge(), last - 2)), last);
    }

    /** The declared abundance at the oldest true age in a year, or NaN. */
    static double knownNumbers(StockData data, int year) {
        for (Survey survey : data.surveys()) {
            double numbers = survey.index().at(year, trueAges(data).last());
            if (survey.measure() == Survey.Measure.KNOWN_NUMBERS && numbers > 0) {
                return numbers;
            }
        }
        return Double.NaN;
    }

    private static boolean hasKnownNumbers(StockData data) {
        return IntStream.range(data.years().first(), data.years().last())
                .anyMatch(year -> knownNumbers(data, year) > 0);
    }

    /** The work of a pass, relative to one by Pope's equation. */
    double effort() {
        return equation == CatchEquation.Form.POPE ? 1 : 3;
    }

    Optional<String> unmetRequirement(StockData data) {
        return missingCatch.unmetRequirement(data).or(() -> unmetRule(data));
    }

    private Optional<String> unmetRule(StockData data) {
        int oldest = trueAges(data).last();
        Span younger = data.ages().endingAt(oldest - 1);
        if (!younger.contains(referenceAgesFor(data))) {
            return Optional.of(REFERENCE_AGES + " to lie within the ages " + younger);
        }
        if (oldestAge == OldestAge.KNOWN && !hasKnownNumbers(data)) {
            return Optional.of("known numbers at age " + oldest + ", or another rule for " + OLDEST_AGE);
        }
        if (oldestAge == OldestAge.PLUS_GROUP && !data.plusGroup()) {
            return Optional.of("a plus group, or another rule for " + OLDEST_AGE);
        }
        return Optional.empty();
    }

    static IdleKeys idleKeys(StockData data) {
        return new IdleKeys(data)
                .unless(data.plusGroup(), "the stock has no plus group", PLUS_GROUP.name(), RATIO.name());
    }

    /** Warns where F is far from level at the ages that the mean rule takes to share it. */
    void warnOfUnevenFishing(StockData data, double[] fishing, VpaDetails notes) {
        OldestAge rule = oldestAgeFor(data);
        boolean byMean = rule == OldestAge.MEAN || rule == OldestAge.WEIGHTED_MEAN;
        Span ages = referenceAgesFor(data);
        double oldest = oldestOverMean(data);
        double within = FishingPattern.ratio(data, fishing, ages.last(), ages.endingAt(ages.first()));
        String opening = "The size of the stock rests on the rule for the oldest age. ";
        if (FishingPattern.isUneven(oldest) && (byMean || (oldestAge == null && rule == OldestAge.PLUS_GROUP))) {
            notes.warn(opening
                    + String.format(
                            Locale.ROOT,
                            "By the plus group's catch, F at age %d is %.2f times the mean F at %s, ",
                            trueAges(data).last(),
                            oldest,
                            REFERENCE_AGES + " " + ages)
                    + (byMean
                            ? "but the rule takes them to be equal. Try 'oldest_age: plus-group'."
                            : "so 'oldest_age: plus-group' was used in place of the mean. Set " + OLDEST_AGE
                                    + " to choose for yourself."));
        } else if (byMean && FishingPattern.isUneven(within)) {
            notes.warn(opening
                    + String.format(
                            Locale.ROOT,
                            "It takes F to be level from age %d, but F at age %d is %.2f times that. Give %s that are fully fished, like {first: %d, last: %d}.",
                            ages.first(),
                            ages.last(),
                            within,
                            REFERENCE_AGES,
                            ages.last(),
                            ages.last()));
        }
    }

    void describe(StockData data, VpaDetails notes) {
        notes.setting(EQUATION, Form.id(equation));
        missingCatch.describe(data, notes);
        notes.setting(OLDEST_AGE, Form.id(oldestAgeFor(data)));
        if (oldestAge == OldestAge.GIVEN_F) {
            notes.setting(OLDEST_F, VpaDetails.number(oldestFishing));
        }
        notes.setting(REFERENCE_AGES, referenceAgesFor(data));
        if (data.plusGroup()) {
            notes.setting(PLUS_GROUP, Form.id(plusGroup));
            notes.setting(RATIO, VpaDetails.number(plusGroupRatio));
        }
    }
}
