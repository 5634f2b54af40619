package org.otolith.system.services;

import static org.assertj.core.api.Assertions.assertThat;
import static org.otolith.system.support.Deployment.AGGREGATOR;
import static org.otolith.system.support.Deployment.ESTIMATOR;
import static org.otolith.system.support.Deployment.SCENARIO;
import static org.otolith.system.support.Deployment.SIMULATOR;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.cli.client.Client;
import org.otolith.events.Topics;
import org.otolith.system.support.Deployment;
import org.otolith.system.support.Expected;
import org.otolith.system.support.Processes;

/** What an operator does to a deployment, or has happen to it, in the middle of runs. {@code benchmarks/faults} runs it. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class OperationsSuite extends Disturbances {

    private static final int PARTITIONS = 4;

    @BeforeAll
    static void start() throws Exception {
        // The window is a small part of a run, so that planning goes on after each fault.
        deploy(
                1,
                List.of(
                        "otolith.scenario.batches-in-flight=16",
                        "otolith.topics.partitions=" + PARTITIONS,
                        "otolith.topics.compaction-lag=PT10S"));
    }

    static Stream<String> outages() {
        return Stream.of(
                System.getProperty("otolith.faults.outages", "90,150,330").split(","));
    }

    /** The lengths are in seconds. They outlast Kafka's usual limits on a call, on a send and on a task, in that order. */
    @ParameterizedTest(name = "{0} s")
    @MethodSource("outages")
    @Order(1)
    void brokerAway(int seconds) throws Exception {
        survives(() -> {
            brokers.node(0).kill();
            Thread.sleep(Duration.ofSeconds(seconds).toMillis());
            brokers.start(0);
        });
        assertThat(services.the(SCENARIO).metric("otolith_dead_letters_total")).isZero();
    }

    @Test
    @Order(2)
    void secondScenarioProcess() throws Exception {
        Deployment.Member first = services.the(SCENARIO);
        try (Wiretap tap = new Wiretap(services.kafka())) {
            List<String> plans = new CopyOnWriteArrayList<>();
            tap.follow(Topics.PLANS, message -> plans.add(message.key()));
            Deployment.Member second = services.add(SCENARIO);
            second.address();
            survives(() -> {});
            assertThat(plans).isNotEmpty().doesNotHaveDuplicates();
            assertThat(second.metric("otolith_planner")).isZero();

            survives(() -> first.running().kill());
            assertThat(second.metric("otolith_planner")).isOne();
        }
    }

    @Test
    @Order(3)
    void threeAggregators() throws Exception {
        services.add(AGGREGATOR);
        services.add(AGGREGATOR);
        try (Admin admin = brokers.admin()) {
            Processes.await()
                    .until(() -> admin
                                    .describeConsumerGroups(List.of(Topics.FITS_GROUP))
                                    .all()
                                    .get()
                                    .get(Topics.FITS_GROUP)
                                    .members()
                                    .stream()
                                    .filter(member -> !member.assignment()
                                            .topicPartitions()
                                            .isEmpty())
                                    .count()
                            == 3);
        }
        // The worst to lose, since it also reports the progress of all three.
        survives(() -> {
            for (Deployment.Member aggregator : services.all(AGGREGATOR)) {
                if (aggregator.metric("otolith_run_keeper") == 1) {
                    aggregator.running().kill();
                    return;
                }
            }
        });
        assertThat(services.all(AGGREGATOR)).hasSize(2);
    }

    @Test
    @Order(4)
    void partitionsAdded() throws Exception {
        String id = survives(() -> {
            try (Admin admin = brokers.admin()) {
                admin.createPartitions(Stream.of(Topics.PLANS, Topics.DATA_SETS, Topics.SLOW_DATA_SETS, Topics.FITS)
                                .collect(Collectors.toMap(
                                        topic -> topic, topic -> NewPartitions.increaseTo(PARTITIONS + 3))))
                        .all()
                        .get();
            }
        });
        try (Wiretap tap = new Wiretap(services.kafka())) {
            // Sent again, most batches now go to another partition than before.
            tap.read(Topics.FITS, id).forEach(message -> tap.copy(message, Topics.FITS, message.value()));
            String later = survives(() -> {});
            assertThat(tap.read(Topics.FITS, later)).anyMatch(message -> message.partition() >= PARTITIONS);
            isWhole(id);

            services.otolith("delete", id).exitsWith(0);
            Map<String, Boolean> isHeld = new HashMap<>();
            tap.read(Topics.FITS, id)
                    .forEach(message ->
                            isHeld.put(message.key() + " in " + message.partition(), message.value() != null));
            assertThat(isHeld).isNotEmpty().doesNotContainValue(true);
        }
    }

    @Test
    @Order(5)
    void backupRestored() throws Exception {
        String kept = survives(() -> {});
        Path backup = folder.resolve("backup.tar");
        whileAllIsStopped(() -> tar("-cf", backup, "."));
        String lost = survives(() -> {});
        whileAllIsStopped(() -> {
            Utils.delete(brokers.data(0).toFile());
            Files.createDirectories(brokers.data(0));
            tar("-xf", backup);
        });

        isWhole(kept);
        assertThat(services.client().findStatus(lost)).isEmpty();
        survives(() -> {});
    }

    private static void tar(Object... arguments) throws Exception {
        Stream<Object> command = Stream.concat(Stream.of("tar", "-C", brokers.data(0)), Stream.of(arguments));
        services.processes().start(command.map(String::valueOf).toList()).exitsWith(0);
    }

    private static void whileAllIsStopped(Fault work) throws Exception {
        stopAll(SCENARIO, SIMULATOR, ESTIMATOR, AGGREGATOR);
        brokers.node(0).process().destroy();
        brokers.node(0).process().waitFor();
        work.strike();
        brokers.start(0);
        for (String service : List.of(SCENARIO, SIMULATOR, ESTIMATOR, AGGREGATOR)) {
            services.add(service);
        }
        Processes.await()
                .ignoreExceptions()
                .untilAsserted(() -> services.client().list());
    }

    @Test
    @Order(6)
    void deletionFreesTheDisk() throws Exception {
        survives(() -> {});
        long before = brokers.bytes(Topics.FITS);
        Client client = services.client();
        client.list().forEach(run -> client.delete(run.id()));
        Processes.await().ignoreExceptions().until(() -> brokers.bytes(Topics.FITS) < before / 50);
    }

    @Test
    @Order(7)
    void hundredThreads() throws Exception {
        stopAll(SCENARIO);
        services.add(SCENARIO, "otolith.scenario.batches-in-flight=1600");
        replaceWorkers("otolith.estimator.workers=100");
        survives(() -> {});
    }

    /** It is the native estimator that might lack a codec. */
    @ParameterizedTest(name = "{0}")
    @ValueSource(strings = {"gzip", "snappy", "lz4", "zstd"})
    @Order(8)
    void compressed(String codec) throws Exception {
        try (Admin admin = brokers.admin()) {
            List<AlterConfigOp> change =
                    List.of(new AlterConfigOp(new ConfigEntry("compression.type", codec), AlterConfigOp.OpType.SET));
            admin.incrementalAlterConfigs(Stream.of(Topics.DATA_SETS, Topics.FITS)
                            .collect(Collectors.toMap(
                                    topic -> new ConfigResource(ConfigResource.Type.TOPIC, topic), topic -> change)))
                    .all()
                    .get();
        }
        run(Expected.SHORT, 5).exitsWith(0);
        assertThat(folder.resolve("out/summary.csv")).content().isEqualTo(Expected.summaryCsv(Expected.SHORT, 5));
    }

    @Test
    @Order(9)
    void toldToStopWithoutABroker() throws Exception {
        brokers.node(0).kill();
        stopAll(SCENARIO, SIMULATOR, ESTIMATOR, AGGREGATOR);
    }
}
