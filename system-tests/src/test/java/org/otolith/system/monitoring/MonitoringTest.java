package org.otolith.system.monitoring;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.core.diagnostics.Retrospective;
import org.otolith.core.estimator.FitStatus;
import org.otolith.system.deployment.Manifests;
import org.otolith.system.support.LiveApi;
import org.otolith.system.support.Processes;

/** What can be checked of the alert rules and dashboards without the services. {@link Watch} does the rest. */
class MonitoringTest {

    private static void promtool(String verb, Path file) throws IOException, InterruptedException {
        assumeTrue(Processes.installed("promtool"), "Install promtool to test the alert rules and dashboards");
        Process promtool = new ProcessBuilder("promtool", verb, "rules", file.toString())
                .redirectErrorStream(true)
                .start();
        String said = new String(promtool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(promtool.waitFor()).as(said).isZero();
        assertThat(said).contains("SUCCESS");
    }

    @Test
    void theRulesAreValidAndPassTheirCases() throws Exception {
        promtool("check", Monitoring.RULES);
        promtool("test", Monitoring.RULE_TESTS);
    }

    @Test
    void everyAlertIsShownToFireAndToStayQuiet() throws IOException {
        Set<String> fired = new HashSet<>();
        Set<String> quiet = new HashSet<>();
        for (JsonNode check : Monitoring.yaml(Monitoring.RULE_TESTS).findParents("alertname")) {
            Set<String> outcome = check.path("exp_alerts").isEmpty() ? quiet : fired;
            outcome.add(check.path("alertname").asText());
        }
        List<String> alerts = Monitoring.yaml(Monitoring.RULES).findValuesAsText("alert");
        assertThat(fired).isNotEmpty().containsExactlyInAnyOrderElementsOf(alerts);
        assertThat(quiet).containsExactlyInAnyOrderElementsOf(alerts);
    }

    @Test
    void everyAlertHasASeverityAdviceAndAPlaceInTheGuide() throws IOException {
        String guide = Files.readString(Path.of("../docs/monitoring.md"));
        for (JsonNode rule : Monitoring.rules()) {
            String severity = rule.at("/labels/severity").asText();
            assertThat(severity).isIn("critical", "warning", "info");
            assertThat(rule.at("/annotations/summary").asText()).isNotBlank();
            assertThat(rule.at("/annotations/description").asText()).isNotBlank();
            assertThat(guide).contains("| `" + rule.path("alert").asText() + "` | " + severity + " |");
        }
    }

    @Test
    void statusesAndTheLimitsOfRhoAreThoseOfTheCode() throws IOException {
        String all = Files.readString(Monitoring.RULES)
                + Monitoring.queries().stream()
                        .map(Monitoring.Query::expression)
                        .collect(joining("\n"));
        assertThat(Monitoring.found("otolith_fits_total\\{[^}]*status!~\"([^\"]*)", all))
                .containsOnly(statuses(status -> !status.failed()));
        assertThat(Monitoring.found("otolith_assessments_total\\{[^}]*status!~\"([^\"]*)", all))
                .containsOnly(statuses(FitStatus::isAssessment));
        assertThat(Monitoring.found("mohn_rho\\{[^}]*}\\) (?:> bool|>) ([-.\\d]+)", all))
                .containsOnly(String.valueOf(Retrospective.HIGHEST_USUAL_RHO));
        assertThat(Monitoring.found("mohn_rho\\{[^}]*}\\) (?:< bool|<) ([-.\\d]+)", all))
                .containsOnly(String.valueOf(Retrospective.LOWEST_USUAL_RHO));
    }

    @Test
    void panelsAreDescribedUseTheProvisionedSourceAndDoNotOverlap() throws IOException {
        String source = Monitoring.yaml(Path.of("../deploy/grafana/provisioning/datasources/prometheus.yml"))
                .at("/datasources/0/uid")
                .asText();
        assertThat(Monitoring.dashboards())
                .map(dashboard -> dashboard.path("uid").asText())
                .containsExactlyInAnyOrder("otolith-runs", "otolith-live-stocks");
        for (JsonNode dashboard : Monitoring.dashboards()) {
            assertThat(dashboard.findValues("datasource"))
                    .map(used -> used.path("uid").asText())
                    .containsOnly(source);
            assertThat(dashboard.path("panels")).map(panel -> panel.path("id")).doesNotHaveDuplicates();
            assertThat(dashboard.findValues("gridPos").stream().flatMap(place -> cells(place).stream()))
                    .doesNotHaveDuplicates();
            for (JsonNode panel : dashboard.findParents("targets")) {
                for (String field : List.of("/title", "/description", "/fieldConfig/defaults/unit")) {
                    assertThat(panel.at(field).asText())
                            .as("%s of %s", field, panel.path("title"))
                            .isNotBlank();
                }
            }
        }
        assertThat(Monitoring.queries()).noneMatch(query -> query.expression().contains("vector("));
    }

    /** Each series is served by two processes, and each panel's series are added up to one figure. */
    @Test
    void panelsCombineSeveralProcessesRightly(@TempDir Path folder) throws Exception {
        JsonNode cases = Monitoring.yaml(Path.of("src/test/resources/panels.yml"));
        ObjectNode file = LiveApi.JSON.createObjectNode();
        ObjectNode test = file.putArray("tests").addObject().put("interval", "1m");
        ArrayNode input = test.putArray("input_series");
        Manifests.strings(cases.path("series")).forEach((series, values) -> {
            for (String instance : List.of("a", "b")) {
                String labelled = series.replace("{", "{job='otolith', instance='" + instance + "', ");
                input.addObject().put("series", labelled).put("values", values);
            }
        });
        ArrayNode checks = test.putArray("promql_expr_test");
        for (Monitoring.Query query : Monitoring.queries()) {
            JsonNode expected = cases.path("panels").path(query.panel());
            assertThat(expected.isNumber())
                    .as("panels.yml has %s", query.panel())
                    .isTrue();
            checks.addObject()
                    .put("expr", "round(1000 * sum(" + query.expression() + "))")
                    .put("eval_time", "10m")
                    .putArray("exp_samples")
                    .addObject()
                    .put("labels", "{}")
                    .put("value", Math.round(1000 * expected.asDouble()));
        }
        promtool("test", Files.writeString(folder.resolve("panels.yml"), file.toPrettyString()));
    }

    private static List<String> cells(JsonNode place) {
        int left = place.path("x").asInt();
        int right = left + place.path("w").asInt();
        assertThat(right).as("Grafana has 24 columns").isBetween(1, 24);
        List<String> cells = new ArrayList<>();
        for (int x = left; x < right; x++) {
            for (int y = 0; y < place.path("h").asInt(); y++) {
                cells.add(x + "," + (place.path("y").asInt() + y));
            }
        }
        return cells;
    }

    private static String statuses(Predicate<FitStatus> which) {
        return Stream.of(FitStatus.values()).filter(which).map(FitStatus::id).collect(joining("|"));
    }
}
