package org.otolith.core.mse.truth;

import org.otolith.core.numeric.Elementary;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Range;

/** How the true stock, its fishery and its data depart from what the assessment assumes. Each is described by its key. */
public record Departure(
        double naturalMortality,
        double assumedMortality,
        double recruitment,
        double recruitmentVariation,
        double reportedCatch,
        double catchabilityTrend) {

    private static final Form<Double> MULTIPLE =
            Form.number(new Range(0.1, 10, "a multiple from 0.1 to 10; write 70% as 0.7"));

    private static final Key<Double> NATURAL = Key.of(
            "natural_mortality", MULTIPLE, 1.0, "The true M over that of the data. The stock is fitted again with it.");
    private static final Key<Double> ASSUMED = Key.of(
            "assumed_mortality", MULTIPLE, 1.0, "The M that the yearly assessment is given, over that of the data.");
    private static final Key<Double> RECRUITMENT =
            Key.of("recruitment", MULTIPLE, 1.0, "A factor on all future recruitment.");
    private static final Key<Double> VARIATION = Key.of(
            "recruitment_variation",
            Form.number(0, 3),
            1.0,
            "A factor on the scatter of log recruitment about its curve.");
    private static final Key<Double> REPORTED = Key.of(
            "reported_catch",
            MULTIPLE,
            1.0,
            "The share of future catches that is reported and counts against the limit.");
    private static final Key<Double> TREND = Key.of(
            "catchability_trend",
            Form.number(new Range(-0.5, 0.5, "from -0.5 to 0.5; write 3% a year as 0.03")),
            0.0,
            "The yearly growth in future of the catchability of every survey and fleet.");

    static final Form<Departure> FORM = Form.mapping(NATURAL, ASSUMED, RECRUITMENT, VARIATION, REPORTED, TREND)
            .map(given -> new Departure(
                    NATURAL.in(given),
                    ASSUMED.in(given),
                    RECRUITMENT.in(given),
                    VARIATION.in(given),
                    REPORTED.in(given),
                    TREND.in(given)));

    /** The factor on catchability, so many years after the last real catch. */
    double catchability(int yearsOn) {
        return Elementary.exp(Math.max(0, yearsOn) * Elementary.log(1 + catchabilityTrend));
    }
}
