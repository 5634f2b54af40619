package org.otolith.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import org.otolith.core.Version;
import org.otolith.core.advice.Advice;
import org.otolith.core.advice.CatchOption;
import org.otolith.core.assessment.Assessment;
import org.otolith.core.assessment.DiagnosticTables;
import org.otolith.core.assessment.MethodAssessment;
import org.otolith.core.diagnostics.Jitter;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.stock.Table;

/** {@code assessment.json}: the first estimator's results at the top, and the others' in the same form under {@code others}. */
public final class AssessmentJson {

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private AssessmentJson() {}

    public static void write(Assessment assessment, RunRecord run, Writer out) throws IOException {
        out.write(run.addToResults(of(assessment)).toPrettyString() + "\n");
    }

    /** All but the record of the run, which a live stock's gets when it is served. */
    public static ObjectNode of(Assessment assessment) {
        ObjectNode root = NODES.objectNode()
                .put("format", 1)
                .put("otolith", Version.current())
                .put("stock", assessment.name());
        root.setAll(method(assessment, assessment.main()));
        assessment.dataWarnings().forEach(root.withArrayProperty("warnings")::add);
        assessment.notes().forEach(root.putArray("notes")::add);
        ArrayNode files = root.putArray("files");
        assessment
                .files()
                .forEach(use -> files.addObject()
                        .put("file", use.file())
                        .put("taken_for", use.takenFor())
                        .put("reason", use.reason()));
        ArrayNode others = root.putArray("others");
        assessment.methods().stream().skip(1).forEach(other -> others.add(method(assessment, other)));
        return root;
    }

    private static ObjectNode method(Assessment assessment, MethodAssessment method) {
        ObjectNode node = NODES.objectNode()
                .put("estimator", method.name())
                .put("label", method.label())
                .put("status", method.fit().status().id());
        method.warnings().forEach(node.putArray("warnings")::add);
        node.set("objective", number(method.fit().objective()));
        node.set("gradient", number(method.fit().gradient()));
        node.set(
                "aic",
                number(method.details().map(details -> details.aic().value()).orElse(Double.NaN)));
        node.put("limits", method.limitsMethod());
        ObjectNode figures = node.putObject("figures");
        method.fit().figures().forEach((name, value) -> figures.set(name, number(value)));
        ObjectNode rho = node.putObject("mohn_rho");
        method.mohnRho().forEach((quantity, value) -> rho.set(quantity.id(), number(value)));
        ObjectNode mase = node.putObject("mase");
        method.hindcasts().forEach(hindcast -> mase.set(hindcast.survey(), number(hindcast.mase())));
        Jitter jitter = method.jitter();
        if (jitter != null) {
            node.putObject("jitter")
                    .put("starts", jitter.starts())
                    .put("converged", jitter.converged())
                    .put("same", jitter.same())
                    .put("better", jitter.better());
        }
        diagnostics(method, assessment.data().years().last(), node);
        if (method.advice() != null) {
            advice(method.advice(), node);
        }
        if (method.sheet() != null) {
            node.set("advice", AdviceJson.of(method.sheet()));
        }
        ObjectNode settings = node.putObject("settings");
        assessment.settings().forEach(settings::put);
        ObjectNode parameters = node.putObject("parameters");
        ArrayNode tables = node.putArray("tables");
        method.details().ifPresent(details -> {
            details.settings().forEach(settings::put);
            details.parameters().forEach((name, value) -> parameters.set(name, number(value)));
            details.tables().forEach(table -> tables.add(listing(table)));
        });
        return node;
    }

    private static void diagnostics(MethodAssessment method, int year, ObjectNode node) {
        ArrayNode leftOut = node.putArray("leave_out");
        method.influence()
                .leftOut()
                .forEach((survey, fit) -> refit(fit, year, leftOut.addObject().put("without", survey)));
        ArrayNode profile = node.putArray("mortality_profile");
        method.influence()
                .profile()
                .forEach((multiple, fit) -> refit(fit, year, profile.addObject().put("multiple", multiple)));
        if (!method.residuals().oneStep().isEmpty()) {
            moments(method.residuals().oneStep(), node.putObject("one_step_residuals"));
            moments(method.residuals().process(), node.putObject("process_residuals"));
        }
    }

    private static void refit(Fit fit, int year, ObjectNode node) {
        node.put("status", fit.status().id()).put("year", year).set("objective", number(fit.objective()));
        fit.estimates()
                .keySet()
                .forEach(quantity -> node.set(quantity.id(), number(DiagnosticTables.estimate(fit, quantity, year))));
    }

    private static void moments(Map<String, Table> residuals, ObjectNode node) {
        residuals.forEach((name, table) -> {
            DiagnosticTables.Moments moments = DiagnosticTables.Moments.of(table);
            ObjectNode own = node.putObject(name).put("count", moments.count());
            own.set("mean", number(moments.mean()));
            own.set("sd", number(moments.sd()));
        });
    }

    private static void advice(Advice advice, ObjectNode node) {
        ObjectNode points = node.putObject("reference_points");
        advice.referencePoints()
                .forEach(point -> points.set(
                        point.name(),
                        number(
                                point.perRecruit() == null
                                        ? Double.NaN
                                        : point.perRecruit().fbar())));
        ArrayNode options = node.putArray("catch_options");
        for (CatchOption option : advice.options()) {
            ObjectNode row = options.addObject().put("basis", option.name()).put("year", advice.adviceYear());
            CatchOption.Outcome outcome = option.outcome();
            if (outcome == null) {
                row.put("impossible", option.absence());
            } else {
                row.set("fbar", number(outcome.fbar()));
                row.set("catch", number(outcome.yield()));
                row.set("ssb", number(outcome.ssb()));
                row.set("next_ssb", number(outcome.nextSsb()));
            }
        }
    }

    static ObjectNode listing(FitDetails.Listing listing) {
        ObjectNode node = NODES.objectNode().put("title", listing.title()).put("text_columns", listing.textColumns());
        listing.header().forEach(node.putArray("header")::add);
        ArrayNode rows = node.putArray("rows");
        listing.rows().forEach(row -> row.forEach(rows.addArray()::add));
        return node;
    }

    /** JSON has no NaN or infinity, so they are null. */
    static JsonNode number(double value) {
        return Double.isFinite(value) ? NODES.numberNode(value) : NODES.nullNode();
    }
}
