package org.otolith.system.services;

import static org.assertj.core.api.Assertions.assertThat;
import static org.otolith.system.support.Deployment.AGGREGATOR;
import static org.otolith.system.support.Deployment.ESTIMATOR;
import static org.otolith.system.support.Deployment.SCENARIO;
import static org.otolith.system.support.Deployment.SIMULATOR;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.events.Topics;
import org.otolith.system.support.Deployment;
import org.otolith.system.support.Expected;
import org.otolith.system.support.LiveApi;
import org.otolith.system.support.Processes;
import org.otolith.system.support.Script;

/**
 * Disturbs runs of the services apart, and expects the summary of an undisturbed one. {@code benchmarks/faults} runs it. The
 * cases share one deployment, whose folder and logs are kept if any fails.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FaultSuite extends Disturbances {

    private static final Duration LONG_FIT = Duration.ofSeconds(Integer.getInteger("otolith.faults.long-fit", 330));
    /** Under the quick limit of a worker, so that the suite need not wait for that. */
    private static final String TIME_LIMIT = "otolith.estimator.time-limit=PT3S";

    private static Script endless;
    private static Script deadly;

    @BeforeAll
    static void start() throws Exception {
        endless = Script.endless(folder);
        deadly = Script.deadly(folder);
        deploy(1, settings());
    }

    /** The queues are not trimmed, since some cases read them afterwards. */
    private static List<String> settings() {
        return Stream.of(endless.settings(), deadly.settings(), List.of("otolith.scenario.trim-every=PT1H"))
                .flatMap(List::stream)
                .toList();
    }

    @ParameterizedTest(name = "{0}")
    @ValueSource(strings = {SCENARIO, SIMULATOR, ESTIMATOR, AGGREGATOR})
    @Order(1)
    void serviceKilled(String service) throws Exception {
        survives(() -> {
            Deployment.Member member = services.the(service);
            member.running().kill();
            services.restart(member);
        });
    }

    @Test
    @Order(2)
    void brokerKilled() throws Exception {
        survives(() -> {
            brokers.node(0).kill();
            brokers.start(0);
        });
    }

    @Test
    @Order(3)
    void workersAddedAndRemoved() throws Exception {
        services.add(ESTIMATOR).address();
        survives(() -> {
            List<Deployment.Member> first = services.all(ESTIMATOR);
            Deployment.Member added = services.add(ESTIMATOR);
            first.get(0).running().kill();
            added.address();
            first.get(1).running().process().destroy();
            first.get(1).running().process().waitFor();
            Processes.await().until(() -> added.metric("otolith_fits_total") > 0);
        });
    }

    @Test
    @Order(4)
    void aggregatorStateDeleted() throws Exception {
        survives(() -> {
            Deployment.Member aggregator = services.the(AGGREGATOR);
            aggregator.running().kill();
            services.deleteAggregatorState();
            services.restart(aggregator);
        });
    }

    @Test
    @Order(5)
    void everyMessageTwice() throws Exception {
        List<String> topics = List.of(Topics.RUNS, Topics.PLANS, Topics.DATA_SETS, Topics.FITS, Topics.PROGRESS);
        Set<String> repeated = ConcurrentHashMap.newKeySet();
        try (Wiretap tap = new Wiretap(services.kafka())) {
            for (String topic : topics) {
                tap.follow(topic, message -> {
                    if (message.headers().lastHeader("repeat") == null) {
                        message.headers().add("repeat", new byte[0]);
                        tap.copy(message, topic, message.value());
                        repeated.add(topic);
                    }
                });
            }
            survives(() -> {});
        }
        assertThat(repeated).containsAll(topics);
    }

    @Test
    @Order(6)
    void dataCorruptedOnce() throws Exception {
        Set<String> seen = ConcurrentHashMap.newKeySet();
        try (Wiretap tap = new Wiretap(services.kafka())) {
            tap.createTopic("relayed");
            replaceWorkers(Wiretap.redirect("estimator-data-sets", "relayed"));
            tap.follow(Topics.DATA_SETS, message -> {
                boolean corrupt = message.key().endsWith("0") && seen.add(message.key());
                tap.copy(message, "relayed", corrupt ? Arrays.copyOf(message.value(), 999) : message.value());
            });
            survives(() -> {});
        }
        assertThat(services.the(SCENARIO).metric("otolith_dead_letters_total"))
                .isPositive()
                .isEqualTo(seen.size());
    }

    @Test
    @Order(7)
    void fitNeverEnds() throws Exception {
        replaceWorkers(TIME_LIMIT);
        try (Wiretap tap = new Wiretap(services.kafka())) {
            Processes.Running run = run(endless.study(1), 1).exitsWith(0);
            String id = run.awaitText(RUN_ID);
            assertThat(run.out()).contains("Fits: 2. Failed: 1 timed-out.");
            assertThat(services.client().text(id, "set-aside.csv"))
                    .contains("external-endless,1,timed-out,", "otolith.estimator.time-limit");

            // Had it been taken for a quick one, it would have been moved to the slow lane and ended the same way.
            ConsumerRecord<String, byte[]> batch =
                    tap.read(Topics.SLOW_DATA_SETS, id).get(0);
            tap.copy(batch, Topics.DATA_SETS, batch.value());
            Processes.await().until(() -> tap.read(Topics.FITS, id).size() == 2);
            assertThat(tap.read(Topics.SLOW_DATA_SETS, id)).hasSize(2);
        }
    }

    @Test
    @Order(8)
    void batchKillsEveryWorker() throws Exception {
        replaceWorkers();
        Deployment.Member worker = services.the(ESTIMATOR);
        Processes.Running run = run(deadly.study(1), 1);
        for (int death = 0; death < 3; death++) {
            worker.running().exitsWith(128 + 9);
            worker = services.add(ESTIMATOR);
        }
        assertThat(run.exitsWith(1).out()).contains("Failed: 2 set-aside.");
        assertThat(services.client().text(run.awaitText(RUN_ID), "set-aside.csv"))
                .contains("A worker died with this batch in hand 3 times");
        assertThat(deadly.starts()).hasSize(3);
    }

    @Test
    @Order(9)
    void assessmentNeverEnds() throws Exception {
        Script script = Script.endless(folder);
        replaceWorkers("otolith.estimator.assessment-time-limit=PT15S");
        LiveApi api = services.liveApi();
        api.register("endless", script.stock());
        ProcessHandle fit = script.awaitStart();
        api.register("after the endless", Expected.EXAMPLE_STOCK);
        assertThat(api.settled("endless").get("failure").toString())
                .contains("timed-out", "otolith.estimator.assessment-time-limit");
        assertThat(api.settled("after the endless").get("state").asText()).isEqualTo("current");
        Processes.await().until(() -> !fit.isAlive());
    }

    @Test
    @Order(10)
    void assessmentKillsEveryWorker() throws Exception {
        Script script = Script.deadly(folder);
        replaceWorkers();
        Deployment.Member worker = services.the(ESTIMATOR);
        LiveApi api = services.liveApi();
        api.register("deadly", script.stock());
        for (int death = 0; death < 3; death++) {
            worker.running().exitsWith(128 + 9);
            worker = services.add(ESTIMATOR);
        }
        api.register("after the deadly", Expected.EXAMPLE_STOCK);
        assertThat(api.settled("deadly").get("failure").toString())
                .contains("set-aside", "A worker died during this assessment 3 times");
        assertThat(api.settled("after the deadly").get("state").asText()).isEqualTo("current");
        assertThat(script.starts()).hasSize(3);
    }

    /** The default outlasts Kafka's five minutes between polls, and every limit of the connector and of Vert.x. */
    @Test
    @Order(11)
    void longFitThroughRebalancesAndReplanning() throws Exception {
        Script slow = Script.endless(folder);
        Deployment.Member holder = services.the(ESTIMATOR);
        String id = run(slow.study(1), 1).awaitText(RUN_ID);
        ProcessHandle fit = slow.awaitStart();
        Instant end = Instant.now().plus(LONG_FIT);

        // The partitions are dealt afresh, and whichever worker gets the batch's is handed the batch again.
        services.add(ESTIMATOR).address();
        Deployment.Member scenario = services.the(SCENARIO);
        scenario.running().kill();
        services.restart(scenario, "otolith.scenario.replan-after=PT15S").address();
        run(Expected.SHORT, 100).exitsWith(0);
        do {
            assertThat(holder.get("/q/health").statusCode()).isEqualTo(200);
            assertThat(slow.starts()).hasSize(1);
            assertThat(fit.isAlive()).isTrue();
            Thread.sleep(1000);
        } while (Instant.now().isBefore(end));

        assertThat(holder.running().out()).doesNotContain("blocked");
        services.otolith("cancel", id).exitsWith(0);
        Processes.await().until(() -> !fit.isAlive());
        assertThat(slow.starts()).hasSize(1);
    }

    @Test
    @Order(12)
    void oneBrokerOfThreeLost() throws Exception {
        services.close();
        deploy(3, settings());
        try (Admin admin = brokers.admin()) {
            assertThat(admin.describeTopics(List.of(Topics.FITS))
                            .allTopicNames()
                            .get()
                            .get(Topics.FITS)
                            .partitions())
                    .allMatch(partition -> partition.replicas().size() == 3);
            // The worst to lose, since the others must first elect a controller.
            int controller = admin.describeMetadataQuorum().quorumInfo().get().leaderId();
            survives(() -> brokers.node(controller).kill());
        }
    }
}
