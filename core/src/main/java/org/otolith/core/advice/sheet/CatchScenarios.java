package org.otolith.core.advice.sheet;

import java.util.List;
import java.util.Optional;
import org.otolith.core.advice.Outlook;
import org.otolith.core.advice.ReferencePoint;
import org.otolith.core.advice.points.ReferencePoints;

/**
 * The standard catch options, from a stochastic forecast.
 *
 * @param year the advice year
 * @param uncertainty a sentence on what the forecast's limits allow for
 * @param notes sentences on where the data forced a departure from the settings
 */
public record CatchScenarios(
        int year, List<Assumption> assumptions, List<Scenario> options, String uncertainty, List<String> notes) {

    /** Something that all the options share, and a phrase on where it comes from. */
    public record Assumption(String id, String title, int year, double value, String source) {}

    /**
     * Has rows for the per-recruit points too.
     *
     * @throws org.otolith.core.settings.InputException if the intermediate year's catch cannot be taken
     */
    public static CatchScenarios of(
            Outlook outlook, FitErrors errors, ReferencePoints points, List<ReferencePoint> perRecruit, long seed) {
        return new ScenarioTable(outlook, errors, points, seed).all(perRecruit);
    }

    /** The row of the advice rule, if the points that it needs exist. */
    public Optional<Scenario> advised() {
        return options.stream()
                .filter(option -> option.id().equals(Scenario.ADVICE) && option.outcome() != null)
                .findFirst();
    }
}
