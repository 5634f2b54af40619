package org.otolith.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Locale;
import org.otolith.core.advice.Rounding;
import org.otolith.core.advice.sheet.AdviceSheet;
import org.otolith.core.advice.sheet.CatchScenarios;
import org.otolith.core.advice.sheet.Scenario;
import org.otolith.core.assessment.AdviceListings;
import org.otolith.core.assessment.Assessment;
import org.otolith.core.assessment.Listings;
import org.otolith.core.assessment.MethodAssessment;
import org.otolith.core.diagnostics.ConfidenceLimits;
import org.otolith.core.estimator.FitDetails.Listing;
import org.otolith.core.estimator.FitStatistics;
import org.otolith.core.io.Decimals;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;

/** What a manager reads of a fit: the status, the advice, and how far they can be trusted. */
final class SheetData {

    private SheetData() {}

    static void addTo(ObjectNode node, Assessment assessment, MethodAssessment method) {
        addDoubts(node.putArray("doubts"), assessment, method);
        AdviceSheet sheet = method.sheet();
        if (sheet == null) {
            return;
        }
        ObjectNode shown = node.putObject("sheet").put("summary", sheet.summary());
        shown.set("points", PointsData.levels(sheet.points()));
        CatchScenarios scenarios = sheet.scenarios();
        if (scenarios != null) {
            shown.put(
                    "headline",
                    AdviceListings.headline(
                            sheet, Units.of(assessment.settings()).weight()));
            scenarios
                    .advised()
                    .map(Scenario::outcome)
                    .ifPresent(outcome -> shown.putObject("advised")
                            .put("year", scenarios.year())
                            .put("catch", Rounding.amount(outcome.yield().median())));
            addTables(
                    shown.putArray("forecast"),
                    AdviceListings.options(scenarios),
                    AdviceListings.assumptions(scenarios));
            scenarios.notes().forEach(shown.putArray("notes").add(scenarios.uncertainty())::add);
        }
        addTables(shown.putArray("standing"), AdviceListings.status(sheet), AdviceListings.points(sheet.points()));
    }

    private static void addTables(ArrayNode tables, Listing... listings) {
        Arrays.stream(listings)
                .filter(listing -> !listing.rows().isEmpty())
                .forEach(listing -> tables.add(AssessmentJson.listing(listing)));
    }

    /** Sentences on the stock's size in the last year with catch, which follow the warnings. */
    private static void addDoubts(ArrayNode doubts, Assessment assessment, MethodAssessment method) {
        Quantity size = method.stockSize();
        Series estimate = method.estimates().get(size);
        if (estimate == null) {
            return;
        }
        int year = assessment.data().years().last();
        String unit = (" " + Units.of(assessment.settings()).weight()).stripTrailing();
        ConfidenceLimits limits = method.limits().get(size);
        String sentence = size.title() + " in " + year + " is " + Listings.readable(estimate.at(year)) + unit
                + (limits == null
                        ? ", and this fit gives no limits on it."
                        : ", with 95% limits of "
                                + range(limits.low().at(year), limits.high().at(year)) + ".");
        double low = method.fit().figure(FitStatistics.STRUCTURES_LOW);
        doubts.add(
                Double.isNaN(low)
                        ? sentence
                        : sentence + " Under other model structures it runs from "
                                + range(low, method.fit().figure(FitStatistics.STRUCTURES_HIGH)) + ".");
        double rho = method.mohnRho().getOrDefault(size, Double.NaN);
        if (Double.isFinite(rho)) {
            doubts.add("With the last years of data left out, the fit puts "
                    + size.title().toLowerCase(Locale.ROOT) + " " + Decimals.fixed(Math.abs(100 * rho), 0)
                    + (rho < 0 ? "% lower" : "% higher") + " on average (Mohn's rho).");
        }
        doubts.add(
                assessment.data().hasAges()
                        ? "None of this allows for unreported catch, or for a wrong natural mortality."
                        : "None of this allows for unreported catch, or for an index that does not follow the stock.");
    }

    private static String range(double low, double high) {
        return Listings.readable(low) + " to " + Listings.readable(high);
    }
}
