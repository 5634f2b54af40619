package org.otolith.system.monitoring;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.otolith.system.deployment.Manifests;
import org.otolith.system.support.LiveApi;

/** The alert rules and dashboards of {@code deploy}, as the tests read them. */
public final class Monitoring {

    static final Path CONFIG = Path.of("../deploy/prometheus/prometheus.yml");
    static final Path RULES = CONFIG.resolveSibling("alerts.yml");
    static final Path RULE_TESTS = CONFIG.resolveSibling("alerts.test.yml");

    /** One query of a panel, with Grafana's variables filled in: every stock, and rates over four minutes. */
    record Query(String panel, String expression, String legend) {}

    private Monitoring() {}

    public static JsonNode yaml(Path file) throws IOException {
        return Manifests.yaml(Files.readString(file)).get(0);
    }

    /** The first group of each match. */
    static List<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    static List<JsonNode> rules() throws IOException {
        return yaml(RULES).findParents("alert");
    }

    static List<JsonNode> dashboards() throws IOException {
        List<JsonNode> dashboards = new ArrayList<>();
        try (var files = Files.newDirectoryStream(Path.of("../deploy/grafana/dashboards"))) {
            for (Path file : files) {
                dashboards.add(LiveApi.JSON.readTree(file.toFile()));
            }
        }
        return dashboards;
    }

    /** A panel with several queries is named with each one's letter, as in {@code Title B}. */
    static List<Query> queries() throws IOException {
        List<Query> queries = new ArrayList<>();
        for (JsonNode dashboard : dashboards()) {
            String everyStock = dashboard.at("/templating/list/0/allValue").asText();
            for (JsonNode panel : dashboard.findParents("targets")) {
                JsonNode targets = panel.path("targets");
                for (JsonNode target : targets) {
                    String letter =
                            targets.size() > 1 ? " " + target.path("refId").asText() : "";
                    String expression = target.path("expr")
                            .asText()
                            .replace("$stock", everyStock)
                            .replace("$__rate_interval", "4m");
                    queries.add(new Query(
                            panel.path("title").asText() + letter,
                            expression,
                            target.path("legendFormat").asText()));
                }
            }
        }
        return queries;
    }
}
