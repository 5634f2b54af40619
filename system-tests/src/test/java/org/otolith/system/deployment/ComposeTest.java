package org.otolith.system.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.Version;
import org.otolith.system.monitoring.Monitoring;

/** The Compose file, its proxy and its Prometheus against the code. */
class ComposeTest {

    private static JsonNode read(String file) throws IOException {
        return Monitoring.yaml(Path.of("../deploy", file));
    }

    @Test
    void servicesHaveSettingsThatTheCodeKnowsAndOnlyLoopbackIsPublished() throws IOException {
        JsonNode containers = read("compose/compose.yaml").path("services");
        for (ServiceCode service : ServiceCode.ALL) {
            JsonNode container = containers.path(service.name());
            assertThat(container.path("image").asText())
                    .isEqualTo("otolith-" + service.name() + ":" + Version.current());
            assertThat(container.at("/build/args/SERVICE").asText()).isEqualTo(service.name());
            assertThat(Manifests.strings(container.path("environment")).keySet())
                    .contains("OTOLITH_ACCESS_WRITE_TOKEN")
                    .isSubsetOf(service.variables());
        }
        assertThat(containers.findValues("ports").stream().flatMap(Manifests::each))
                .isNotEmpty()
                .allMatch(port -> port.asText().startsWith("127.0.0.1:"));
    }

    @Test
    void theOneBrokerCanHoldTransactions() throws IOException {
        assertThat(Manifests.strings(read("compose/compose.yaml").at("/services/kafka/environment")))
                .containsEntry("KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR", "1")
                .containsEntry("KAFKA_TRANSACTION_STATE_LOG_MIN_ISR", "1");
    }

    /** A tag without it moves to another system from one build to the next. */
    @ParameterizedTest
    @ValueSource(strings = {"images", "native"})
    void anImageNamesTheReleaseOfItsSystem(String folder) throws IOException {
        assertThat(Files.readAllLines(Path.of("../deploy", folder, "Dockerfile")))
                .filteredOn(line -> line.startsWith("FROM "))
                .last()
                .matches(line -> line.matches("FROM (eclipse-temurin:\\d+-jre-[a-z]+|debian:\\d+-slim)"));
    }

    @Test
    void prometheusScrapesEachServiceOnItsPort() throws IOException {
        assertThat(read("prometheus/prometheus.yml").at("/scrape_configs/0/dns_sd_configs"))
                .map(target -> target.at("/names/0").asText() + ":" + target.path("port"))
                .isEqualTo(ServiceCode.ALL.stream()
                        .map(service -> service.name() + ":" + service.port())
                        .toList());
    }

    @Test
    void theProxySendsEveryRouteToItsService() throws IOException {
        Matcher map = Pattern.compile("~(\\S+) +(\\S+);\\s+default +(\\S+);")
                .matcher(Files.readString(Path.of("../deploy/compose/proxy.conf")));
        assertThat(map.find()).isTrue();
        for (ServiceCode service : ServiceCode.ALL) {
            for (String route : service.routes()) {
                assertThat(map.group(
                                Pattern.compile(map.group(1)).matcher(route).find() ? 2 : 3))
                        .as(route)
                        .isEqualTo(service.name() + ":" + service.port());
            }
        }
    }
}
