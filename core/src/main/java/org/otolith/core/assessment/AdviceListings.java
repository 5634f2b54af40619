package org.otolith.core.assessment;

import static org.otolith.core.advice.Rounding.amount;
import static org.otolith.core.advice.Rounding.figure;
import static org.otolith.core.advice.Rounding.percent;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.core.advice.points.Point;
import org.otolith.core.advice.points.PointAnalysis;
import org.otolith.core.advice.points.PointValue;
import org.otolith.core.advice.points.ReferencePoints;
import org.otolith.core.advice.sheet.AdviceSheet;
import org.otolith.core.advice.sheet.CatchScenarios;
import org.otolith.core.advice.sheet.Scenario;
import org.otolith.core.advice.sheet.Scenario.Outcome;
import org.otolith.core.advice.sheet.Status;
import org.otolith.core.estimator.FitDetails.Listing;
import org.otolith.core.io.Decimals;

/** The tables of an advice sheet as the terminal and the report show them, rounded as ICES does. */
public final class AdviceListings {

    private record Column(String heading, Function<Outcome, String> cell) {}

    private AdviceListings() {}

    /** The advice as a sentence, or why there is none; empty if there is no forecast. */
    public static String headline(AdviceSheet sheet) {
        return headline(sheet, "");
    }

    /** The same with the unit of the catch, if that is not empty. */
    public static String headline(AdviceSheet sheet, String unit) {
        CatchScenarios scenarios = sheet.scenarios();
        if (scenarios == null) {
            return "";
        }
        Scenario rule = scenarios.options().get(0);
        Outcome outcome = rule.outcome();
        if (outcome == null) {
            return "The ICES advice rule cannot be applied. " + rule.note();
        }
        boolean agreed = Stream.of(Point.FMSY, Point.MSY_BTRIGGER, Point.BLIM)
                .allMatch(point -> sheet.points().get(point).agreed());
        return "By the ICES advice rule, the catch in " + scenarios.year() + " should be "
                + (outcome.yield().median() > 0
                        ? ("no more than " + amount(outcome.yield().median()) + " " + unit).strip()
                        : "zero")
                + ". " + rule.note()
                + (agreed
                        ? ""
                        : " This rests on reference points that were derived from this fit, and are not agreed.");
    }

    /** With Monte Carlo errors, if they were sought. */
    public static Listing points(ReferencePoints points) {
        boolean errors = points.values().values().stream().anyMatch(value -> value.error() > 0);
        List<List<String>> rows = new ArrayList<>();
        for (Map.Entry<Point, PointValue> entry : points.values().entrySet()) {
            PointValue point = entry.getValue();
            List<String> row = List.of(
                    entry.getKey().title(),
                    point.basis(),
                    amount(point.value()),
                    point.error() > 0 ? amount(point.error()) : "-");
            rows.add(row.subList(0, errors ? 4 : 3));
        }
        return new Listing(
                "Reference points",
                List.of("", "basis", "value", "Monte Carlo error").subList(0, errors ? 4 : 3),
                rows,
                2);
    }

    public static Listing recruitment(PointAnalysis analysis) {
        return new Listing(
                "Stock-recruit fits to " + analysis.pairs().size()
                        + " pairs (weight: the share of resamples fitted best)",
                List.of("model", "a", "b", "sigma", "log-likelihood", "weight"),
                analysis.fits().stream()
                        .map(fit -> List.of(
                                fit.curve().model().id(),
                                Listings.readable(fit.curve().a()),
                                Listings.readable(fit.curve().b()),
                                Decimals.fixed(fit.curve().sigma(), 3),
                                Decimals.fixed(fit.logLikelihood(), 2),
                                Decimals.fixed(fit.weight(), 3)))
                        .toList(),
                1);
    }

    /** A row for each point, and a column for each year. */
    public static Listing status(AdviceSheet sheet) {
        List<Integer> years =
                sheet.status().stream().map(Status::year).distinct().sorted().toList();
        List<List<String>> rows = new ArrayList<>();
        for (String point :
                sheet.status().stream().map(Status::point).distinct().toList()) {
            Map<Integer, String> words = sheet.status().stream()
                    .filter(row -> row.point().equals(point))
                    .collect(Collectors.toMap(Status::year, Status::words));
            rows.add(Stream.concat(Stream.of(point), years.stream().map(year -> words.getOrDefault(year, "-")))
                    .toList());
        }
        return new Listing(
                "Status",
                Stream.concat(Stream.of("against"), years.stream().map(String::valueOf))
                        .toList(),
                rows,
                years.size() + 1);
    }

    public static Listing assumptions(CatchScenarios scenarios) {
        return new Listing(
                "Assumptions of the forecast",
                List.of("", "source", "value"),
                scenarios.assumptions().stream()
                        .map(row -> List.of(row.title() + " " + row.year(), row.source(), amount(row.value())))
                        .toList(),
                2);
    }

    /** Columns that no row has a use for are left out. A row that cannot be reached is one cell, with the reason. */
    public static Listing options(CatchScenarios scenarios) {
        List<Column> columns = columns(scenarios);
        List<List<String>> rows = new ArrayList<>();
        for (Scenario option : scenarios.options()) {
            Outcome outcome = option.outcome();
            rows.add(
                    outcome == null
                            ? List.of(option.basis() + ": " + option.note())
                            : Stream.concat(
                                            Stream.of(option.basis()),
                                            columns.stream()
                                                    .map(column -> column.cell().apply(outcome)))
                                    .toList());
        }
        return new Listing(
                "Catch options for " + scenarios.year(),
                Stream.concat(Stream.of(""), columns.stream().map(Column::heading))
                        .toList(),
                rows,
                1);
    }

    private static List<Column> columns(CatchScenarios scenarios) {
        boolean discards = any(scenarios, outcome -> outcome.discardsFbar() + outcome.discards() > 0 ? 1 : Double.NaN);
        List<Column> columns = new ArrayList<>();
        columns.add(new Column("catch", outcome -> amount(outcome.yield().median())));
        if (discards) {
            columns.add(new Column("landings", outcome -> amount(outcome.landings())));
            columns.add(new Column("discards", outcome -> amount(outcome.discards())));
        }
        columns.add(new Column("Fbar", outcome -> figure(outcome.fbar().median())));
        if (discards) {
            columns.add(new Column("F landings", outcome -> figure(outcome.landingsFbar())));
            columns.add(new Column("F discards", outcome -> figure(outcome.discardsFbar())));
        }
        columns.add(new Column(
                "SSB " + (scenarios.year() + 1),
                outcome -> amount(outcome.nextSsb().median())));
        columns.add(new Column("SSB change", outcome -> percent(outcome.ssbChange())));
        if (any(scenarios, Outcome::tacChange)) {
            columns.add(new Column("TAC change", outcome -> percent(outcome.tacChange())));
        }
        if (any(scenarios, Outcome::adviceChange)) {
            columns.add(new Column("advice change", outcome -> percent(outcome.adviceChange())));
        }
        if (any(scenarios, Outcome::risk)) {
            columns.add(new Column("P(SSB < Blim)", outcome -> Decimals.fixed(100 * outcome.risk(), 1) + "%"));
        }
        return columns;
    }

    private static boolean any(CatchScenarios scenarios, ToDoubleFunction<Outcome> value) {
        return scenarios.options().stream()
                .map(Scenario::outcome)
                .filter(Objects::nonNull)
                .mapToDouble(value)
                .anyMatch(Double::isFinite);
    }
}
