package org.otolith.core.mse.procedure;

import org.otolith.core.advice.AdviceSettings;
import org.otolith.core.advice.Projection;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;

/**
 * How a procedure forecasts.
 *
 * @param assumesTac whether the intermediate year is taken to catch its limit, and not to stay at the last F
 */
public record Conventions(AdviceSettings averages, boolean assumesTac) {

    /** A forecast does not believe that a limit is taken at a higher Fbar. */
    static final double HIGHEST_FBAR = 2;

    private static final Key<String> INTERMEDIATE = Key.of(
            "intermediate",
            Form.choice("assumption", "tac", "status-quo"),
            "tac",
            "Whether the year of the assessment is assumed to take its catch limit, or to stay at the recent F.");

    public static final Form<Conventions> FORM = Form.mapping(Key.join(AdviceSettings.AVERAGES, INTERMEDIATE))
            .map(given -> new Conventions(
                    AdviceSettings.read(given.without(INTERMEDIATE.name())),
                    INTERMEDIATE.in(given).equals("tac")));

    /** The Fbar that is assumed for the year of the assessment. */
    public double intermediateFbar(Projection year, double tac, double statusQuo) {
        return assumesTac ? year.fbarTaking(tac, HIGHEST_FBAR) : statusQuo;
    }
}
