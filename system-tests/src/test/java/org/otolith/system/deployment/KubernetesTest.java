package org.otolith.system.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.otolith.system.deployment.Manifests.each;
import static org.otolith.system.deployment.Manifests.strings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.Version;
import org.otolith.events.Topics;

/** The rendered manifests against the code. {@link GuardedServicesIT} holds their topics to those that services create. */
@ParameterizedClass
@CsvSource({"base, 3, 2", "local, 1, 1"})
record KubernetesTest(String folder, int brokers, int inSync) {

    private static Manifests manifests;

    @BeforeParameterizedClassInvocation
    static void render(String folder) throws Exception {
        manifests = Manifests.render(folder);
    }

    private static JsonNode pod(ServiceCode service) {
        return manifests.all("Deployment").get(service.name()).at("/spec/template");
    }

    @Test
    void everyFieldIsOneThatItsKindHas() {
        for (JsonNode resource : manifests.resources()) {
            assertThat(Manifests.parse(resource)).isNotNull();
            ObjectNode misspelled = resource.deepCopy();
            misspelled.withObject(resource.has("spec") ? "/spec" : "").put("replicsa", 1);
            assertThatThrownBy(() -> Manifests.parse(misspelled)).hasMessageContaining("replicsa");
        }
    }

    @Test
    void podsAreRestrictedAndHaveTheCodesPortsAndSettings() {
        for (ServiceCode service : ServiceCode.ALL) {
            JsonNode container = pod(service).at("/spec/containers/0");
            assertThat(pod(service).at("/spec/containers")).hasSize(1);
            assertThat(container.path("image").asText())
                    .isEqualTo("otolith-" + service.name() + ":" + Version.current());
            assertThat(strings(container.at("/ports/0")))
                    .isEqualTo(Map.of("name", "http", "containerPort", "" + service.port()));
            assertThat(Stream.of("startupProbe", "readinessProbe", "livenessProbe"))
                    .map(probe -> container.path(probe).at("/httpGet/path").asText())
                    .containsExactly("/q/health/started", "/q/health/ready", "/q/health/live");
            assertThat(service.variables())
                    .containsAll(manifests.settings().keySet())
                    .containsAll(each(container.path("env"))
                            .map(variable -> variable.path("name").asText())
                            .toList());
            assertThat(strings(container.at("/resources/limits"))).containsKeys("cpu", "memory");
            assertThat(container.at("/securityContext/readOnlyRootFilesystem").asBoolean())
                    .isTrue();
            assertThat(pod(service).at("/spec/securityContext/runAsNonRoot").asBoolean())
                    .isTrue();

            JsonNode labels = pod(service).at("/metadata/labels");
            assertThat(manifests.all("PodDisruptionBudget").get(service.name()).at("/spec/selector/matchLabels"))
                    .isEqualTo(labels);
            assertThat(strings(labels))
                    .containsAllEntriesOf(strings(
                            manifests.all("NetworkPolicy").get("all-services").at("/spec/podSelector/matchLabels")));
        }
    }

    @Test
    void theIngressSendsEveryRouteToItsService() {
        JsonNode rule = manifests.the("Ingress").at("/spec/rules/0");
        assertThat(URI.create(manifests.settings().get("OTOLITH_ACCESS_PUBLIC_URL")))
                .hasHost(rule.path("host").asText());
        assertThat(ServiceCode.ALL).flatMap(ServiceCode::routes).contains("/api/studies", "/api/runs");
        for (ServiceCode service : ServiceCode.ALL) {
            for (String route : service.routes()) {
                JsonNode longest = each(rule.at("/http/paths"))
                        .filter(path -> route.startsWith(path.path("path").asText()))
                        .max(Comparator.comparingInt(
                                path -> path.path("path").asText().length()))
                        .orElseThrow();
                assertThat(longest.at("/backend/service/name").asText())
                        .as(route)
                        .isEqualTo(service.name());
                assertThat(manifests.all("Service").get(service.name()).at("/spec/selector"))
                        .isEqualTo(pod(service).at("/metadata/labels"));
            }
        }
    }

    @Test
    void servicesReachKafkaAsItListens() {
        JsonNode kafka = manifests.the("Kafka");
        JsonNode listener = kafka.at("/spec/kafka/listeners/0");
        assertThat(listener.path("tls").asBoolean()).isTrue();
        assertThat(manifests.settings())
                .containsEntry("KAFKA_SECURITY_PROTOCOL", "SASL_SSL")
                .containsEntry(
                        "KAFKA_SASL_MECHANISM",
                        listener.at("/authentication/type").asText().toUpperCase(Locale.ROOT))
                .containsEntry(
                        "KAFKA_BOOTSTRAP_SERVERS",
                        "%s-kafka-bootstrap.%s.svc:%s"
                                .formatted(
                                        kafka.at("/metadata/name").asText(),
                                        kafka.at("/metadata/namespace").asText(),
                                        listener.path("port")));
        assertThat(manifests.all("NetworkPolicy").get("all-services").at("/spec/egress/0/ports/0/port"))
                .isEqualTo(listener.path("port"));
        assertThat(manifests.the("KafkaNodePool").at("/spec/replicas").asInt()).isEqualTo(brokers);
        assertThat(strings(kafka.at("/spec/kafka/config")))
                .containsEntry("default.replication.factor", "" + brokers)
                .containsEntry("min.insync.replicas", "" + inSync)
                .containsEntry("transaction.state.log.replication.factor", "" + brokers)
                .containsEntry("transaction.state.log.min.isr", "" + inSync);
    }

    @Test
    void namesAreResolvedWhereverTheServerIs() {
        JsonNode dns = manifests.all("NetworkPolicy").get("all-services").at("/spec/egress/1");
        assertThat(dns.has("to")).isFalse();
        assertThat(each(dns.path("ports"))
                        .map(port -> port.path("port") + port.path("protocol").asText()))
                .containsExactlyInAnyOrder("53UDP", "53TCP", "5353UDP", "5353TCP");
    }

    @Test
    void deletingEverythingDoesNotWaitForTheTopicOperator() {
        assertThat(strings(manifests.the("Kafka").at("/spec/entityOperator/template/topicOperatorContainer/env/0")))
                .isEqualTo(Map.of("name", "STRIMZI_USE_FINALIZERS", "value", "false"));
    }

    /** The fault suite tries these users' rights on a broker. */
    @Test
    void eachServiceAndKedaLogInAsThemselves() {
        assertThat(manifests.the("Kafka").at("/spec/kafka/authorization/type").asText())
                .isEqualTo("simple");
        for (ServiceCode service : ServiceCode.ALL) {
            String user = "otolith-" + service.name();
            assertThat(pod(service).findValues("secretKeyRef"))
                    .map(secret -> secret.path("name").asText())
                    .containsExactly(user);
            assertThat(manifests
                            .all("KafkaUser")
                            .get(user)
                            .at("/spec/authorization/acls")
                            .findValuesAsText("name"))
                    .containsAll(service.groups().keySet())
                    .containsAll(service.groups().values());
        }
        assertThat(manifests.the("TriggerAuthentication").findValuesAsText("name"))
                .contains("otolith-keda");
        assertThat(manifests.the("Secret").at("/stringData/username").asText()).isEqualTo("otolith-keda");
    }

    @Test
    void kedaWatchesTheGroupsOfTheServicesThatShareWork() {
        Map<String, Map<String, String>> watched = new HashMap<>();
        for (JsonNode resource : manifests.all("ScaledObject").values()) {
            Manifests.ScaledObject.Spec scaling = ((Manifests.ScaledObject) Manifests.parse(resource)).spec();
            for (Manifests.ScaledObject.Trigger trigger : scaling.triggers()) {
                Manifests.ScaledObject.Lag lag = trigger.metadata();
                watched.computeIfAbsent(scaling.scaleTargetRef().name(), name -> new HashMap<>())
                        .put(lag.topic(), lag.consumerGroup());
                assertThat(lag.bootstrapServers())
                        .isEqualTo(manifests.settings().get("KAFKA_BOOTSTRAP_SERVERS"));
                assertThat(manifests
                                .all("KafkaTopic")
                                .get(lag.topic())
                                .at("/spec/partitions")
                                .asInt())
                        .isGreaterThanOrEqualTo(scaling.maxReplicaCount());
                assertThat(manifests.all("KafkaUser").get("otolith-keda").findValuesAsText("name"))
                        .contains(lag.topic(), lag.consumerGroup());
            }
        }
        assertThat(watched)
                .isEqualTo(Map.of(
                        "simulator", new ServiceCode("simulator").groups(),
                        "estimator", new ServiceCode("estimator").groups(),
                        "aggregator", Map.of(Topics.FITS, Topics.FITS_GROUP)));
    }
}
