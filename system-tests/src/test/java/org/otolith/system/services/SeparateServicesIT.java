package org.otolith.system.services;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.otolith.system.support.Deployment.AGGREGATOR;
import static org.otolith.system.support.Deployment.ESTIMATOR;
import static org.otolith.system.support.Deployment.SCENARIO;
import static org.otolith.system.support.Deployment.SIMULATOR;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.events.Plan;
import org.otolith.events.Topics;
import org.otolith.events.codec.Codecs;
import org.otolith.events.kafka.WorkHeaders;
import org.otolith.system.monitoring.Watch;
import org.otolith.system.support.Deployment;
import org.otolith.system.support.Expected;
import org.otolith.system.support.Processes;
import org.otolith.system.support.Script;
import org.otolith.system.support.Walleye;

/**
 * Each packaged service as a process of its own, with two estimator processes, on a broker that starts empty. It is the short
 * form of {@link FaultSuite}. The tests that kill processes come late, and the last asks Prometheus what it saw.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SeparateServicesIT {

    private static final String RUN_ID = "Running (\\S+):";

    @TempDir
    private static Path folder;

    private static Script endless;
    private static Script crashing;
    private static Deployment services;
    private static Wiretap tap;
    private static Optional<Watch> watching = Optional.empty();

    @BeforeAll
    static void startServices() throws IOException, InterruptedException {
        endless = Script.endless(folder);
        crashing = Script.of(folder, "crashing", "echo 'no such age' >&2; exit 3");
        List<String> settings = new ArrayList<>(endless.settings());
        settings.addAll(crashing.settings());
        settings.add("otolith.topics.partitions=4");
        // Some tests read the queues after a run.
        settings.add("otolith.scenario.trim-every=PT1H");
        services = Deployment.start(folder, new Deployment.Setup(2, Processes.QUICK_START, settings));
        tap = new Wiretap(services.kafka());
        if (Processes.installed("prometheus")) {
            watching = Optional.of(Watch.start(folder, services));
        }
    }

    @AfterAll
    static void stopServices() throws InterruptedException {
        tap.close();
        services.close();
    }

    private static Processes.Running run(Path study, int replicates, String out) throws IOException {
        return services.otolith("run", study, "--replicates", replicates, "--out", folder.resolve(out));
    }

    @Test
    @Order(1)
    void theServiceItselfRefusesABadStudy() throws Exception {
        HttpResponse<String> response = Deployment.send(
                HttpRequest.newBuilder(URI.create(services.the(SCENARIO).address() + "/api/studies?source=mine.yaml"))
                        .header("Content-Type", "application/yaml")
                        .POST(HttpRequest.BodyPublishers.ofString("name: a\npeel: 1\n")));
        assertThat(response.statusCode()).isEqualTo(400);
        assertThat(response.headers().firstValue("Content-Type"))
                .get()
                .asString()
                .startsWith("application/problem+json");
        assertThat(response.body()).contains("mine.yaml:2: unknown key 'peel'. Did you mean 'peels'?");
        assertThat(services.otolith("cancel", "none").exitsWith(2).err()).contains("There is no run 'none'");
    }

    @Test
    @Order(2)
    void aPortInUseGetsAPlainMessage() throws Exception {
        int taken = URI.create(services.the(SCENARIO).address()).getPort();
        Processes.Running second =
                services.add(SIMULATOR, "quarkus.http.port=" + taken).running().exitsWith(1);
        assertThat(second.out() + second.err()).contains("Port " + taken + " seems to be in use");
    }

    @Test
    @Order(3)
    void repeatedAndMalformedMessagesChangeNothing() throws Exception {
        String id = run(Expected.SHORT, 20, "first").exitsWith(0).awaitText(RUN_ID);
        for (String topic : List.of(Topics.PLANS, Topics.DATA_SETS, Topics.FITS)) {
            assertThat(tap.read(topic, id))
                    .isNotEmpty()
                    .allSatisfy(message -> tap.copy(message, topic, message.value()));
            tap.sendJunk(topic, id + "/0");
        }
        tap.sendJunk(Topics.RUNS, id + "/999");
        tap.sendJunk(Topics.PROGRESS, id + "/999");

        run(Expected.SHORT, 20, "second").exitsWith(0);
        services.otolith("report", id, "--out", folder.resolve("again")).exitsWith(0);

        assertThat(folder.resolve("second/fits.csv")).hasSameBinaryContentAs(folder.resolve("first/fits.csv"));
        assertThat(folder.resolve("again/fits.csv")).hasSameBinaryContentAs(folder.resolve("first/fits.csv"));
        assertThat(services.the(AGGREGATOR).get("/api/runs/" + id).body()).contains("\"fits\":640,");
        Processes.await().untilAsserted(() -> {
            assertThat(tap.read(Topics.DEAD_LETTERS, id))
                    .extracting(message -> WorkHeaders.text(message.headers(), WorkHeaders.REASON)
                            .orElseThrow())
                    .containsExactlyInAnyOrder(
                            "This is not a plan message",
                            "This is not a data set message",
                            "This is not a fit message");
            assertThat(services.the(SCENARIO).metric("otolith_dead_letters_total"))
                    .isEqualTo(3);
            // Compaction keeps only the last message of a key.
            assertThat(tap.read(Topics.FITS, id + "/0")).last().matches(message -> message.value()[0] == 'F');
        });

        services.otolith("delete", id).exitsWith(0);
        assertThat(services.the(AGGREGATOR)
                        .get("/api/runs/" + id + "/summary.csv")
                        .statusCode())
                .isEqualTo(404);
    }

    @Test
    @Order(4)
    void aLongFitIsMadeOnceHoldsUpNothingAndStopsOnCancel() throws Exception {
        Processes.Running slow = run(endless.study(1), 1, "slow");
        String id = slow.awaitText(RUN_ID);
        ProcessHandle fit = endless.awaitStart();
        // Both workers are handed the batch, as they would be if its partition moved.
        ConsumerRecord<String, byte[]> batch =
                tap.read(Topics.SLOW_DATA_SETS, id).get(0);
        for (int partition = 0; partition < 4; partition++) {
            tap.send(new ProducerRecord<>(batch.topic(), partition, batch.key(), batch.value()));
        }

        run(Expected.SHORT, 21, "quick").exitsWith(0);

        assertThat(endless.starts()).hasSize(1);
        assertThat(services.workersMetric("otolith_slow_batches")).isEqualTo(1);
        for (Deployment.Member worker : services.all(ESTIMATOR)) {
            assertThat(worker.get("/q/health/live").statusCode()).isEqualTo(200);
        }
        Deployment.Member scenario = services.the(SCENARIO);
        assertThat(scenario.metric("otolith_runs\\{state=\"running\"")).isEqualTo(1);
        assertThat(scenario.metric("otolith_running_fits\\{part=\"wanted\"")).isEqualTo(2);
        assertThat(scenario.metric("otolith_consumer_lag\\{group=\"otolith-slow-estimator\""))
                .isEqualTo(5);

        services.client().cancel(id);
        slow.exitsWith(1);
        Processes.await().until(() -> !fit.isAlive() && scenario.metric("otolith_consumer_lag") == 0);
        assertThat(endless.starts()).hasSize(1);
    }

    @Test
    @Order(5)
    void aFitThatCrashesIsCountedWithItsReason() throws Exception {
        Processes.Running run = run(crashing.study(1), 1, "crashing").exitsWith(0);
        assertThat(run.out()).contains("Failed: 1 error.");
        assertThat(services.client().text(run.awaitText(RUN_ID), "set-aside.csv"))
                .contains("external-crashing,1,error,", "no such age");
    }

    @Test
    @Order(6)
    void twoEstimatorsShareAStudyThatSurvivesKillsAndTheLossOfTheStore() throws Exception {
        String converged = "otolith_fits_total\\{estimator=\"kaa-constant\",status=\"converged\"";
        Map<Deployment.Member, Double> before = new HashMap<>();
        for (Deployment.Member worker : services.all(ESTIMATOR)) {
            before.put(worker, worker.metric(converged));
        }
        Processes.Running run = run(Expected.WALLEYE, Walleye.REPLICATES, "walleye");
        before.forEach((worker, fits) -> Processes.await().until(() -> worker.metric(converged) > fits));
        Walleye.awaitMidRun(services.client(), run.awaitText(RUN_ID));
        Deployment.Member aggregator = services.the(AGGREGATOR);
        services.the(ESTIMATOR).running().kill();
        aggregator.running().kill();
        services.deleteAggregatorState();
        services.restart(aggregator);

        run.exitsWith(0);
        assertThat(folder.resolve("walleye/summary.csv")).content().isEqualTo(Walleye.Undisturbed.SUMMARY);
        assertThat(services.workersMetric("otolith_fit_duration_seconds_count\\{estimator=\"kaa-blocks\""))
                .isPositive();
        for (String service : List.of(SCENARIO, SIMULATOR, AGGREGATOR, ESTIMATOR)) {
            assertThat(services.the(service).get("/q/health").statusCode()).isEqualTo(200);
        }
    }

    /** Each scenario is one batch. The first is always corrupt, the second makes the simulator throw, the third is corrupt once. */
    @Test
    @Order(7)
    void workThatKeepsFailingIsSetAsideAndTheRunFinishesAndCountsIt() throws Exception {
        AtomicBoolean once = new AtomicBoolean(true);
        services.the(SIMULATOR).running().kill();
        tap.createTopic("relayed");
        services.add(SIMULATOR, Wiretap.redirect("simulator-plans", "relayed"));
        tap.follow(Topics.PLANS, message -> {
            Plan plan = Codecs.PLAN.decode(message.value());
            int batch = plan.assignment().batch().number();
            byte[] value = batch == 1
                    ? Codecs.PLAN.encode(new Plan(plan.assignment(), "{\"type\": \"none\"}", 1, 1, 1, false, 0))
                    : message.value();
            boolean corrupt = batch == 0 || (batch == 2 && once.getAndSet(false));
            tap.copy(message, "relayed", corrupt ? Arrays.copyOf(value, 50) : value);
        });

        Processes.Running run = run(Expected.SHORT, 5, "damaged").exitsWith(0);

        // Five replicates, two estimators and three peels in each of two scenarios.
        assertThat(run.out()).contains("Fits: 160. Failed: 80 set-aside.");
        List<String> reasons = services.client()
                .text(run.awaitText(RUN_ID), "set-aside.csv")
                .lines()
                .skip(1)
                .toList();
        assertThat(reasons).hasSize(20);
        assertThat(reasons.subList(0, 10)).allMatch(row -> row.contains("This plan message is damaged"));
        assertThat(reasons.subList(10, 20)).allMatch(row -> row.contains("operating model type"));
        List<String> summary = Files.readAllLines(folder.resolve("damaged/summary.csv"));
        // Four quantities of each estimator, with all five replicates failed and every statistic empty, in quotes or
        // not.
        assertThat(summary)
                .filteredOn(row -> row.startsWith("light,"))
                .hasSize(16)
                .allMatch(row -> row.matches("light(,[^,]+){3},5,5(,(\"\")?){7}"));
        assertThat(summary)
                .containsAll(Expected.summaryCsv(Expected.SHORT, 5)
                        .lines()
                        .filter(row -> row.startsWith("heavy,"))
                        .toList());
    }

    @Test
    @Order(8)
    void prometheusHasDataForEveryPanelAndRule() throws Exception {
        assumeTrue(watching.isPresent(), "Install Prometheus to test the dashboards and alerts against the services");
        Watch watch = watching.orElseThrow();
        watch.sendRows();
        watch.everyPanelHasData();
        Processes.await().untilAsserted(() -> watch.panelsShowWhatHappened(3));
        watch.rulesNameOnlyWhatIsServed();
        watch.alertsNoticeWhatHappened();
    }
}
