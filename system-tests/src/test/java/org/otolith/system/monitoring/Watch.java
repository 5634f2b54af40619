package org.otolith.system.monitoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.otolith.system.support.Deployment.AGGREGATOR;
import static org.otolith.system.support.Deployment.ESTIMATOR;
import static org.otolith.system.support.Deployment.SCENARIO;
import static org.otolith.system.support.Deployment.SIMULATOR;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.otolith.system.deployment.Manifests;
import org.otolith.system.support.Deployment;
import org.otolith.system.support.Expected;
import org.otolith.system.support.LiveApi;
import org.otolith.system.support.Processes;
import org.otolith.system.support.Walleye;

/** Checks the dashboards and alert rules against what a real Prometheus gathers during {@link SeparateServicesIT}. */
public final class Watch {

    /** A name that must be escaped in a label. */
    private static final String STOCK = "Baie d'Été \"cod\" 4\\5";

    private static final String HEADING = "series,year,age,value\n";

    /** Panels of trouble that the tests do not cause, or that passes between two scrapes. The rest must leave zero. */
    private static final Set<String> MAY_STAY_AT_ZERO = Set.of(
            "Abandoned fits",
            "Failed share",
            "Rho past its limits",
            "Out of date",
            "Versions behind",
            "Last good assessments A");

    private static final Pattern SELECTOR = Pattern.compile("(\\w+)\\{([^}]*)}");
    private static final String MATCHER = "(\\w+)(?:=|!=|=~|!~)\"";
    private static final String GROUPING = "\\b(?:by|on|without|ignoring) \\(([^)]*)\\)";
    private static final String TEMPLATE = "\\{\\{ ?(?:\\$labels\\.)?(\\w+) ?}}";

    private final Prometheus prometheus;
    private final LiveApi api;

    private Watch(Prometheus prometheus, LiveApi api) {
        this.prometheus = prometheus;
        this.api = api;
    }

    /** Starts Prometheus, which ends with the deployment, and registers a live stock. Waits for neither. */
    public static Watch start(Path folder, Deployment services) throws IOException, InterruptedException {
        List<Deployment.Member> members = Stream.of(SCENARIO, SIMULATOR, ESTIMATOR, AGGREGATOR)
                .flatMap(service -> services.all(service).stream())
                .toList();
        Prometheus prometheus = Prometheus.start(folder, services.processes(), members);
        LiveApi api = services.liveApi();
        api.register(STOCK, Expected.EXAMPLE_STOCK);
        return new Watch(prometheus, api);
    }

    /** Sends a row that is taken and one that is not. */
    public void sendRows() throws IOException, InterruptedException {
        LiveApi.json(api.observe(STOCK, "text/csv", HEADING + "autumn,2025,2,310\n"), 202);
        LiveApi.json(api.observe(STOCK, "text/csv", HEADING + "autumn,2025,9,3\n"), 400);
    }

    public void everyPanelHasData() throws IOException {
        for (Monitoring.Query query : Monitoring.queries()) {
            Processes.await().untilAsserted(() -> {
                JsonNode result = prometheus.history(query.expression());
                assertThat(numbers(result))
                        .as(query.toString())
                        .anyMatch(value -> value != 0 || MAY_STAY_AT_ZERO.contains(query.panel()));
                for (JsonNode series : result) {
                    assertThat(Manifests.strings(series.path("metric")).keySet())
                            .as("labels for the legend of %s", query)
                            .containsAll(Monitoring.found(TEMPLATE, query.legend()));
                }
            });
        }
    }

    /** The figures are known from what the tests did, or from the API. */
    public void panelsShowWhatHappened(int deadLetters) throws IOException, InterruptedException {
        assertThat(numbers(prometheus.history(panel("Fits of running runs")))).contains((double) Walleye.FITS);
        assertThat(numbers(prometheus.history(panel("Progress")))).allMatch(share -> share >= 0 && share <= 1);
        assertThat(numbers(prometheus.history(panel("Estimators")))).contains(2.0, 1.0);
        assertThat(numbers(prometheus.history("sum(" + panel("Dead letters") + ")")))
                .contains((double) deadLetters);
        assertThat(prometheus.now(panel("Rows rejected")))
                .map(series -> series.at("/metric/reason").asText() + " "
                        + series.at("/value/1").asText())
                .containsExactly("bad-age 1");
        JsonNode rho = api.stock(STOCK, "").at("/assessment/mohnRho/ssb");
        assertThat(rho.isNumber()).isTrue();
        JsonNode shown = prometheus.history(panel("Mohn's rho"));
        assertThat(shown.findValuesAsText("stock")).containsExactly(STOCK);
        assertThat(numbers(shown)).contains(rho.asDouble());
        for (JsonNode dashboard : Monitoring.dashboards()) {
            for (JsonNode variable : dashboard.at("/templating/list")) {
                namesAreServed(variable.at("/query/query").asText(), "{{stock}}");
            }
        }
    }

    public void rulesNameOnlyWhatIsServed() throws IOException, InterruptedException {
        for (JsonNode rule : Monitoring.rules()) {
            namesAreServed(rule.path("expr").asText(), rule.path("annotations").toString());
        }
    }

    /** By now one estimator of two and the first simulator have been killed. Their alerts may still be pending. */
    public void alertsNoticeWhatHappened() throws IOException, InterruptedException {
        for (String labels : List.of(
                "alertname='OtolithRejectedObservations', alertstate='firing', source='rest', reason='bad-age'",
                "alertname='OtolithProcessDown', service='estimator'",
                "alertname='OtolithServiceDown', service='simulator'")) {
            Processes.await()
                    .untilAsserted(() -> assertThat(prometheus.series("ALERTS{" + labels + "}"))
                            .as(labels)
                            .isNotEmpty());
        }
        assertThat(prometheus.get("rules").findValuesAsText("health"))
                .hasSameSizeAs(Monitoring.rules())
                .containsOnly("ok");
    }

    /** Every selector matches a series, and that has each label that the expression or its text names. */
    private void namesAreServed(String expression, String text) throws IOException, InterruptedException {
        List<String> labels = new ArrayList<>(Monitoring.found(TEMPLATE, text));
        Monitoring.found(GROUPING, expression).forEach(list -> labels.addAll(List.of(list.split(", ", -1))));
        List<MatchResult> selectors = SELECTOR.matcher(expression).results().toList();
        assertThat(selectors).as(expression).isNotEmpty();
        assertThat(SELECTOR.matcher(expression).replaceAll(""))
                .as("every metric is selected by its job")
                .doesNotContainPattern("otolith_|\\bup\\b");
        for (MatchResult selector : selectors) {
            // A matcher that leaves statuses out may leave nothing here. MonitoringTest checks those against the code.
            String wanted = selector.group().replaceAll(", status!~\"[^\"]*\"", "");
            assertThat(prometheus.series(wanted))
                    .as(wanted)
                    .isNotEmpty()
                    .allSatisfy(series -> assertThat(Manifests.strings(series).keySet())
                            .containsAll(labels)
                            .containsAll(Monitoring.found(MATCHER, selector.group(2))));
        }
    }

    private static String panel(String title) throws IOException {
        return Monitoring.queries().stream()
                .filter(query -> query.panel().equals(title))
                .findFirst()
                .orElseThrow()
                .expression();
    }

    /** The finite values of every series. */
    private static List<Double> numbers(JsonNode result) {
        return Manifests.each(result)
                .flatMap(series -> Manifests.each(series.path("values")))
                .map(sample -> sample.path(1).asDouble(Double.NaN))
                .filter(Double::isFinite)
                .toList();
    }
}
