package org.otolith.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otolith.core.Version;
import org.otolith.core.advice.Advice;
import org.otolith.core.advice.PerRecruit;
import org.otolith.core.advice.ReferencePoint;
import org.otolith.core.assessment.Assessment;
import org.otolith.core.assessment.AssessmentText;
import org.otolith.core.assessment.DiagnosticTables;
import org.otolith.core.assessment.Listings;
import org.otolith.core.assessment.MethodAssessment;
import org.otolith.core.diagnostics.ConfidenceLimits;
import org.otolith.core.diagnostics.Influence;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.io.Decimals;
import org.otolith.core.population.Population;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/** What the scripts of an assessment's report show. A live stock's are stored, and {@link #upgraded} when they are read. */
public final class AssessmentData {

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final MathContext PLOTTED_DIGITS = new MathContext(5);

    private AssessmentData() {}

    public static ObjectNode of(Assessment assessment) {
        ObjectNode root = NODES.objectNode()
                .put("name", assessment.name())
                .put("extent", AssessmentText.extent(assessment.data()))
                .put("version", Version.current());
        assessment.warnings().forEach(root.putArray("warnings")::add);
        assessment.plainNotes().forEach(root.putArray("notes")::add);
        StockData data = assessment.data();
        Units.of(assessment.settings()).addTo(root, data.hasAges());
        Span fbar = data.reporting().fbarAges();
        if (fbar != null) {
            root.put("recruitAge", data.ages().first()).put("fbarAges", fbar.toString());
        }
        StandardGraphs.lacking(assessment).forEach(root.putArray("lacking")::add);
        YearlyTables.catches(data)
                .forEach((name, series) ->
                        root.set(name.equals("Catch") ? "yield" : name.toLowerCase(Locale.ROOT), series(series)));
        ObjectNode titles = root.putObject("titles");
        Arrays.stream(Quantity.values()).forEach(quantity -> titles.put(quantity.id(), quantity.title()));
        ArrayNode methods = root.putArray("methods");
        assessment.methods().forEach(method -> methods.add(method(assessment, method)));
        if (assessment.methods().size() > 1) {
            root.set("comparison", AssessmentJson.listing(Listings.comparison(assessment)));
            root.set("ranking", AssessmentJson.listing(Listings.ranking(assessment)));
        }
        ArrayNode files = root.putArray("files");
        assessment
                .files()
                .forEach(use ->
                        files.addArray().add(use.file()).add(use.takenFor()).add(use.reason()));
        return upgraded(root);
    }

    /** Makes tables of the bare rows that release 0.1.0 stored. */
    public static ObjectNode upgraded(ObjectNode report) {
        tabulate(report, "files", new ReportTable("Files", List.of("File", "Taken for", "Why"), 3));
        for (JsonNode method : report.path("methods")) {
            tabulate((ObjectNode) method, "settings", ReportTable.settings());
            tabulate(
                    (ObjectNode) method,
                    "parameters",
                    new ReportTable("Parameters", List.of("Parameter", "Estimate"), 1));
        }
        return report;
    }

    private static void tabulate(ObjectNode owner, String key, ReportTable table) {
        if (owner.path(key).isArray()) {
            owner.set(key, table.node().set("rows", owner.get(key)));
        }
    }

    private static ObjectNode method(Assessment assessment, MethodAssessment method) {
        ObjectNode node = NODES.objectNode()
                .put("label", method.label())
                .put("status", method.fit().status().id())
                .put("failed", method.failed());
        if (!method.failed()) {
            SheetData.addTo(node, assessment, method);
            node.set("latest", AssessmentJson.listing(Listings.status(method)));
            node.set("yearly", YearlyTables.of(assessment, method));
        }
        if (method.advice() != null) {
            node.set("advice", advice(method.advice()));
        }
        Listings.diagnostics(method).forEach(node.putArray("diagnostics")::add);
        ObjectNode estimates = node.putObject("estimates");
        method.estimates().forEach((quantity, series) -> {
            if (!quantity.isConstant()) {
                estimates.set(quantity.id(), estimate(method, quantity, series));
            }
        });
        ArrayNode fitted = node.putArray("fitted");
        ArrayNode tables = node.putArray("tables");
        ArrayNode settings = node.putArray("settings");
        ArrayNode spreads = node.putArray("parameters");
        method.details().ifPresent(details -> {
            details.settings()
                    .forEach((key, value) -> settings.addArray().add(key).add(value));
            details.parameters()
                    .forEach((name, value) -> spreads.addArray().add(name).add(Decimals.significant(value)));
            details.series().forEach(series -> fitted.add(fitted(series)));
            details.tables().forEach(table -> tables.add(AssessmentJson.listing(table)));
        });
        assessment
                .settings()
                .forEach((key, value) -> settings.addArray().add(key).add(value));
        addDiagnostics(node, method, assessment.data().years().last());
        Population population = method.fit().population();
        if (population != null) {
            node.set("fishing", byAge(population.fishing(), population.fishing()::at));
        }
        return node;
    }

    private static void addDiagnostics(ObjectNode node, MethodAssessment method, int lastCatch) {
        Influence influence = method.influence();
        ArrayNode leftOut = node.putArray("leftOut");
        influence.leftOut().forEach((survey, fit) -> {
            if (fit.status().isAssessment()) {
                ObjectNode estimates = leftOut.addObject().put("name", survey).putObject("estimates");
                fit.estimates().forEach((quantity, series) -> estimates.set(quantity.id(), series(series)));
            }
        });
        ArrayNode profile = node.putObject("profile").put("year", lastCatch).putArray("points");
        influence
                .profile()
                .forEach((multiple, fit) -> profile.add(numbers(DoubleStream.of(
                        multiple, influence.rise(fit), DiagnosticTables.estimate(fit, Quantity.SSB, lastCatch)))));
        ArrayNode oneStep = node.putArray("oneStep");
        method.residuals()
                .oneStep()
                .forEach((name, table) -> oneStep.add(byAge(table, table::at).put("name", name)));
        ArrayNode process = node.putArray("process");
        method.residuals()
                .process()
                .forEach((name, table) -> process.add(byAge(table, table::at).put("name", name)));
    }

    private static ObjectNode estimate(MethodAssessment method, Quantity quantity, Series series) {
        ObjectNode node = series(series);
        ConfidenceLimits limits = method.limits().get(quantity);
        if (limits != null) {
            node.set(
                    "low",
                    numbers(Arrays.stream(
                            limits.low().upTo(series.years().last()).values())));
            node.set(
                    "high",
                    numbers(Arrays.stream(
                            limits.high().upTo(series.years().last()).values())));
        }
        node.set("rho", AssessmentJson.number(method.mohnRho().getOrDefault(quantity, Double.NaN)));
        ArrayNode peels = node.putArray("peels");
        for (Map<Quantity, Series> peel : method.peels()) {
            Series peeled = peel.get(quantity);
            peels.add(numbers(peeled == null ? DoubleStream.empty() : Arrays.stream(peeled.values())));
        }
        return node;
    }

    private static ObjectNode fitted(FittedSeries series) {
        ObjectNode node = NODES.objectNode().put("name", series.name()).put("isCatch", series.isCatch());
        node.set("observed", byAge(series.observed(), series.observed()::at));
        node.set("predicted", byAge(series.observed(), series.predicted()::at));
        node.set("residuals", byAge(series.observed(), series::residual));
        return node;
    }

    private static ObjectNode advice(Advice advice) {
        ObjectNode node = NODES.objectNode();
        node.set(
                "points",
                AssessmentJson.listing(Listings.referencePoints(advice)).put("title", "Per-recruit points"));
        node.set(
                "options",
                AssessmentJson.listing(Listings.catchOptions(advice))
                        .put("title", "Forecast for " + advice.adviceYear() + " without uncertainty"));
        ArrayNode notes = node.putArray("notes")
                .add("The forecast takes recruitment as the geometric mean of "
                        + advice.basis().recruitmentYears()
                        + ". It has no uncertainty, and its catch includes any discards that the data do.");
        advice.notes().forEach(notes::add);
        ArrayNode curve = node.putArray("curve");
        advice.curve().forEach(point -> curve.add(numbers(DoubleStream.of(point.fbar(), point.yield(), point.ssb()))));
        ArrayNode marks = node.putArray("marks");
        for (ReferencePoint point : advice.referencePoints()) {
            PerRecruit at = point.perRecruit();
            if (at != null) {
                marks.add(numbers(DoubleStream.of(at.fbar(), at.yield(), at.ssb()))
                        .add(point.name()));
            }
        }
        return node;
    }

    private interface Cells {
        double at(int year, int age);
    }

    /** A series for each age of the table's extent. */
    private static ObjectNode byAge(Table extent, Cells cells) {
        ObjectNode node = NODES.objectNode()
                .put("firstYear", extent.years().first())
                .put("firstAge", extent.ages().first());
        ArrayNode ages = node.putArray("byAge");
        IntStream.rangeClosed(extent.ages().first(), extent.ages().last())
                .forEach(age -> ages.add(numbers(IntStream.rangeClosed(
                                extent.years().first(), extent.years().last())
                        .mapToDouble(year -> cells.at(year, age)))));
        return node;
    }

    private static ObjectNode series(Series series) {
        return NODES.objectNode()
                .put("firstYear", series.years().first())
                .set("values", numbers(Arrays.stream(series.values())));
    }

    private static ArrayNode numbers(DoubleStream values) {
        ArrayNode array = NODES.arrayNode();
        values.forEachOrdered(
                value -> array.add(Double.isFinite(value) ? new BigDecimal(value, PLOTTED_DIGITS) : null));
        return array;
    }
}
