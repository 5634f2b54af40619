package org.otolith.system.services;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.otolith.system.support.Deployment.AGGREGATOR;
import static org.otolith.system.support.Deployment.ESTIMATOR;
import static org.otolith.system.support.Deployment.SCENARIO;
import static org.otolith.system.support.Deployment.SIMULATOR;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.SecurityUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.events.Topics;
import org.otolith.system.deployment.Manifests;
import org.otolith.system.deployment.TopicSpec;
import org.otolith.system.support.BrokerProcesses;
import org.otolith.system.support.Deployment;
import org.otolith.system.support.Expected;
import org.otolith.system.support.LiveApi;
import org.otolith.system.support.Processes;
import org.otolith.system.support.Script;
import org.otolith.system.support.TestBroker;

/**
 * The services as the Kafka users of the manifests, on a broker that enforces their rights. {@code benchmarks/faults} runs it. The
 * test itself stands in for Strimzi, on a listener of its own.
 */
class KafkaRightsSuite {

    private static final String PASSWORD = UUID.randomUUID().toString();
    private static final String GUARDS = """
            authorizer.class.name=org.apache.kafka.metadata.authorizer.StandardAuthorizer
            super.users=User:ANONYMOUS
            listener.security.protocol.map=CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT,USERS:SASL_PLAINTEXT
            listener.name.users.sasl.enabled.mechanisms=SCRAM-SHA-512
            listener.name.users.scram-sha-512.sasl.jaas.config=org.apache.kafka.common.security.scram.ScramLoginModule required;
            transaction.state.log.replication.factor=1
            transaction.state.log.min.isr=1
            transaction.state.log.num.partitions=1
            """;

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    private static Path folder;

    private static Script crashing;
    private static BrokerProcesses broker;
    private static Deployment services;

    @BeforeAll
    static void start() throws Exception {
        Manifests manifests = Manifests.render("base");
        String users = BrokerProcesses.freeAddresses(1).get(0);
        broker = new BrokerProcesses(
                folder.resolve("kafka"),
                1,
                Processes.QUICK_START,
                text -> text.replace("listeners=", "listeners=USERS://" + users + ",") + GUARDS);
        try (Admin admin = broker.admin()) {
            admin.createTopics(TopicSpec.in(manifests, 2).entrySet().stream()
                            .map(topic -> new NewTopic(
                                            topic.getKey(), topic.getValue().partitions(), (short) 1)
                                    .configs(topic.getValue().config()))
                            .toList())
                    .all()
                    .get();
            for (Map.Entry<String, JsonNode> user : manifests.all("KafkaUser").entrySet()) {
                ScramCredentialInfo scram = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
                admin.alterUserScramCredentials(
                                List.of(new UserScramCredentialUpsertion(user.getKey(), scram, PASSWORD)))
                        .all()
                        .get();
                admin.createAcls(Manifests.each(user.getValue().at("/spec/authorization/acls"))
                                .flatMap(rule -> bindings(user.getKey(), rule))
                                .toList())
                        .all()
                        .get();
            }
        }
        crashing = Script.of(folder, "crashing", "exit 3");
        List<String> settings = new ArrayList<>(crashing.settings());
        // Each service's user has the name of its application.
        login("${quarkus.application.name}").forEach((key, value) -> settings.add("kafka." + key + "=" + value));
        services = Deployment.start(
                folder, new TestBroker(users, () -> {}), new Deployment.Setup(1, Processes.QUICK_START, settings));
    }

    private static Stream<AclBinding> bindings(String user, JsonNode rule) {
        ResourcePattern resource = new ResourcePattern(
                ResourceType.fromString(rule.at("/resource/type").asText().replace("Id", "_id")),
                rule.at("/resource/name").asText(),
                rule.at("/resource/patternType").asText().equals("prefix")
                        ? PatternType.PREFIXED
                        : PatternType.LITERAL);
        return Manifests.each(rule.path("operations"))
                .map(operation -> new AclBinding(
                        resource,
                        new AccessControlEntry(
                                "User:" + user,
                                "*",
                                SecurityUtils.operation(operation.asText()),
                                AclPermissionType.ALLOW)));
    }

    private static Map<String, Object> login(String user) {
        return new HashMap<>(Map.of(
                "security.protocol", "SASL_PLAINTEXT",
                "sasl.mechanism", "SCRAM-SHA-512",
                "sasl.jaas.config",
                        "org.apache.kafka.common.security.scram.ScramLoginModule required username=\"%s\" password=\"%s\";"
                                .formatted(user, PASSWORD)));
    }

    private static Map<String, Object> as(String user) {
        Map<String, Object> config = login(user);
        config.put("bootstrap.servers", services.kafka());
        return config;
    }

    @AfterAll
    static void stop() {
        try (BrokerProcesses last = broker) {
            services.close();
        }
    }

    @Test
    void rightsSufficeForTheServices() throws Exception {
        Path out = folder.resolve("out");
        String id = services.otolith("run", Expected.SHORT, "--replicates", 5, "--out", out)
                .exitsWith(0)
                .awaitText(Disturbances.RUN_ID);
        assertThat(out.resolve("summary.csv")).content().isEqualTo(Expected.summaryCsv(Expected.SHORT, 5));
        assertThat(services.otolith("run", crashing.study(1), "--out", out)
                        .exitsWith(0)
                        .out())
                .contains("Failed: 1 error.");
        Deployment.Member scenario = services.the(SCENARIO);
        try (Wiretap tap = new Wiretap(broker.address())) {
            List.of(Topics.PLANS, Topics.DATA_SETS, Topics.SLOW_DATA_SETS, Topics.FITS)
                    .forEach(topic -> tap.sendJunk(topic, id + "/0"));
            Processes.await().until(() -> scenario.metric("otolith_dead_letters_total") == 4);
            services.otolith("delete", id).exitsWith(0);

            LiveApi api = services.liveApi();
            api.register("example", Expected.EXAMPLE_STOCK);
            Map<String, Object> config = as("otolith-producer");
            config.put("transactional.id", "otolith-producer-vessel");
            try (KafkaProducer<String, String> producer =
                    new KafkaProducer<>(config, new StringSerializer(), new StringSerializer())) {
                producer.initTransactions();
                producer.beginTransaction();
                producer.send(ServeSuite.observation(2000));
                producer.send(new ProducerRecord<>(Topics.OBSERVATIONS, "not a row"));
                producer.commitTransaction();
            }
            Processes.await()
                    .until(() ->
                            api.stock("example", "").at("/assessment/version").asInt() == 2);
            assertThat(api.file("example", "2", "estimates.csv")).startsWith("year,");
            assertThat(tap.read(Topics.REJECTS, "")).hasSize(1);
            for (String queue : Topics.QUEUES.keySet()) {
                Processes.await().until(() -> tap.read(queue, "").isEmpty());
            }
        }
        Processes.await().until(() -> scenario.metric("otolith_consumer_lag") == 0);
        for (String service : List.of(SCENARIO, SIMULATOR, ESTIMATOR, AGGREGATOR)) {
            assertThat(services.the(service).running().out()).doesNotContainIgnoringCase("authoriz");
            assertThat(services.the(service).get("/q/health").statusCode())
                    .as(service)
                    .isEqualTo(200);
        }
    }

    @Test
    void rightsConfineAProducerAndKeda() throws Exception {
        try (KafkaProducer<String, String> producer =
                        new KafkaProducer<>(as("otolith-producer"), new StringSerializer(), new StringSerializer());
                Admin admin = Admin.create(as("otolith-producer"))) {
            assertThat(admin.listTopics().names().get()).containsExactly(Topics.OBSERVATIONS);
            assertThatThrownBy(() -> producer.send(new ProducerRecord<>(Topics.STOCKS, "row"))
                            .get())
                    .hasCauseInstanceOf(TopicAuthorizationException.class);
            assertThatThrownBy(() -> admin.deleteTopics(List.of(Topics.OBSERVATIONS))
                            .all()
                            .get())
                    .hasCauseInstanceOf(TopicAuthorizationException.class);
        }
        TopicPartition fits = new TopicPartition(Topics.FITS, 0);
        try (KafkaConsumer<String, String> keda =
                        new KafkaConsumer<>(as("otolith-keda"), new StringDeserializer(), new StringDeserializer());
                Admin admin = Admin.create(as("otolith-keda"))) {
            assertThat(admin.listConsumerGroupOffsets(Topics.FITS_GROUP).all().get())
                    .containsKey(Topics.FITS_GROUP);
            assertThat(keda.endOffsets(List.of(fits))).containsKey(fits);
            keda.assign(List.of(fits));
            assertThatThrownBy(() -> keda.poll(Processes.PATIENCE)).isInstanceOf(TopicAuthorizationException.class);
        }
    }
}
