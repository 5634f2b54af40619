package org.otolith.core.estimator.vpa.backward;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.vpa.model.Abundance;
import org.otolith.core.estimator.vpa.model.MissingCatch;
import org.otolith.core.estimator.vpa.model.VpaDetails;
import org.otolith.core.estimator.vpa.model.VpaSettingsReader;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;

/**
 * The settings that every backward VPA has.
 *
 * @param oldestAge null to use known numbers if the data have any, and otherwise the mean
 * @param oldestFishing the F of the rule {@code GIVEN_F}
 * @param referenceAges those whose F the means are of; null for the three below the oldest true age
 * @param plusGroupRatio the plus group's F over that of the oldest true age
 */
record BackwardRules(
        CatchEquation.Form equation,
        MissingCatch missingCatch,
        @Nullable OldestAge oldestAge,
        double oldestFishing,
        @Nullable Span referenceAges,
        PlusGroup plusGroup,
        double plusGroupRatio) {

    private static final String EQUATION = "catch_equation";
    private static final String OLDEST_AGE = "oldest_age";
    private static final String OLDEST_F = "oldest_f";
    private static final String REFERENCE_AGES = "reference_ages";
    private static final String PLUS_GROUP = "plus_group_rule";
    private static final String RATIO = "plus_group_ratio";

    static final List<String> KEYS =
            List.of(EQUATION, MissingCatch.KEY, OLDEST_AGE, OLDEST_F, REFERENCE_AGES, PLUS_GROUP, RATIO);
    static final Range FISHING = new Range(1e-6, Abundance.MOST_FISHING, "a yearly rate from 0.000001 to 5");

    private static final Range RATIOS = new Range(0.01, 10, "from 0.01 to 10");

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
        Optional<Setting> givenF = estimator.find(OLDEST_F);
        OldestAge oldest = VpaSettingsReader.read(estimator, OLDEST_AGE, OldestAge.values())
                .orElse(givenF.isPresent() ? OldestAge.GIVEN_F : null);
        if (givenF.isPresent() && oldest != OldestAge.GIVEN_F) {
            throw givenF.get()
                    .refuse("'" + OLDEST_F + "' goes only with '" + OLDEST_AGE + ": given-f'. Remove one of them.");
        }
        PlusGroup plusGroup = VpaSettingsReader.read(estimator, PLUS_GROUP, PlusGroup.values())
                .orElse(PlusGroup.RATIO);
        if (oldest == OldestAge.PLUS_GROUP && plusGroup == PlusGroup.FORWARD) {
            throw estimator
                    .get(PLUS_GROUP)
                    .refuse(
                            "'" + OLDEST_AGE
                                    + ": plus-group' works the plus group backwards, so it cannot be carried forward. Remove one of them.");
        }
        return new BackwardRules(
                VpaSettingsReader.read(estimator, EQUATION, CatchEquation.Form.values())
                        .orElse(CatchEquation.Form.POPE),
                MissingCatch.read(estimator),
                oldest,
                oldest == OldestAge.GIVEN_F ? estimator.get(OLDEST_F).number(FISHING) : Double.NaN,
                estimator.find(REFERENCE_AGES).map(VpaSettingsReader::ages).orElse(null),
                plusGroup,
                estimator.find(RATIO).map(ratio -> ratio.number(RATIOS)).orElse(1.0));
    }

    /** The ages below the plus group. */
    static Span trueAges(StockData data) {
        return data.ages().endingAt(data.ages().last() - (data.plusGroup() ? 1 : 0));
    }

    OldestAge oldestAgeFor(StockData data) {
        if (oldestAge != null) {
            return oldestAge;
        }
        return hasKnownNumbers(data) ? OldestAge.KNOWN : OldestAge.MEAN;
    }

    /** By default the youngest age is left out where there is another, since it is seldom fully selected. */
    Span referenceAgesFor(StockData data) {
        if (referenceAges != null) {
            return referenceAges;
        }
        int last = trueAges(data).last() - 1;
        return new Span(Math.min(last, Math.max(data.ages().first() + 1, last - 2)), last);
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
            return Optional.of("'" + REFERENCE_AGES + "' to lie within the ages " + younger);
        }
        if (oldestAge == OldestAge.KNOWN && !hasKnownNumbers(data)) {
            return Optional.of("known numbers at age " + oldest + ", or another rule for '" + OLDEST_AGE + "'");
        }
        if (oldestAge == OldestAge.PLUS_GROUP && !data.plusGroup()) {
            return Optional.of("a plus group, or another rule for '" + OLDEST_AGE + "'");
        }
        return Optional.empty();
    }

    void describe(StockData data, VpaDetails notes) {
        notes.setting(EQUATION, VpaSettingsReader.id(equation));
        missingCatch.describe(data, notes);
        notes.setting(OLDEST_AGE, VpaSettingsReader.id(oldestAgeFor(data)));
        if (oldestAge == OldestAge.GIVEN_F) {
            notes.setting(OLDEST_F, VpaDetails.number(oldestFishing));
        }
        notes.setting(REFERENCE_AGES, referenceAgesFor(data));
        if (data.plusGroup()) {
            notes.setting(PLUS_GROUP, VpaSettingsReader.id(plusGroup));
            notes.setting(RATIO, VpaDetails.number(plusGroupRatio));
        }
    }
}
