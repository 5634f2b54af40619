package org.otolith.system.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.system.support.LiveApi;
import org.otolith.system.support.LiveFeed;
import org.otolith.system.support.Processes;
import org.otolith.system.support.Served;
import org.otolith.system.support.TestBroker;

/** Kills services at random moments while a stock is fed. Run by {@code benchmarks/live faults}. */
class LiveFaults {

    private static final int KILLS = Integer.getInteger("live.kills", 10);
    private static final String ADDRESS = "Listening on: (http://127\\.0\\.0\\.1:\\d+)";
    private static final String COD = "cod";

    private final Random random = new Random(Long.getLong("live.seed", 1));
    private final ExecutorService writers = Executors.newCachedThreadPool();

    @TempDir
    private Path folder;

    private LiveFeed feed;

    @BeforeEach
    void readStock() throws IOException {
        feed = LiveFeed.in(folder);
    }

    @AfterEach
    void stopWriters() {
        writers.shutdownNow();
    }

    /** Sends rows one by one until the service dies, and returns those that it did not confirm. */
    private Future<List<LiveFeed.Observed>> write(LiveApi api, List<LiveFeed.Observed> rows) {
        return writers.submit(() -> {
            for (int row = 0; row < rows.size(); row++) {
                try {
                    api.send(COD, rows.subList(row, row + 1));
                } catch (IOException e) {
                    return rows.subList(row, rows.size());
                }
            }
            return List.of();
        });
    }

    private static List<LiveFeed.Observed> part(List<LiveFeed.Observed> rows, int index, int parts) {
        return rows.subList(index * rows.size() / parts, (index + 1) * rows.size() / parts);
    }

    /** Half of the kills fall among the writes, and the rest among the fits and their publishing. */
    private void killSoon(Processes.Running victim) throws InterruptedException {
        Thread.sleep(random.nextInt(random.nextBoolean() ? 400 : 4000));
        victim.process().destroyForcibly().waitFor();
    }

    private void assertEqualsAssess(LiveApi api) throws Exception {
        assertThat(api.settledOn(COD, feed.data()).get("state").asText()).isEqualTo("current");
        assertThat(api.file(COD, "latest", "estimates.csv")).isEqualTo(feed.assessed("estimates.csv"));
        for (JsonNode past : api.stock(COD, "/history/report.json").get("assessments")) {
            assertThat(api.file(COD, past.get("version").asText(), "estimates.csv"))
                    .startsWith("year,ssb");
        }
    }

    @Test
    void serveIsKilledAgainAndAgain() throws Exception {
        try (Processes processes = new Processes(folder)) {
            Served served = Served.start(processes, folder.resolve("data"));
            served.api().register(COD, feed.early());
            List<LiveFeed.Observed> rows = feed.shuffled(random);
            List<LiveFeed.Observed> unconfirmed = new ArrayList<>();
            for (int kill = 0; kill < KILLS; kill++) {
                LiveFeed.produce(
                        served.kafka(),
                        part(rows, 2 * kill, 2 * KILLS).stream()
                                .map(row -> row.json(COD))
                                .toList());
                Future<List<LiveFeed.Observed>> writer = write(served.api(), part(rows, 2 * kill + 1, 2 * KILLS));
                killSoon(served.process());
                unconfirmed.addAll(writer.get());
                served = Served.start(processes, folder.resolve("data"));
            }
            assertThat(write(served.api(), unconfirmed).get()).isEmpty();
            assertEqualsAssess(served.api());
        }
    }

    @Test
    void twoScenarioServicesTakeTwoWritersWhileServicesAreKilled() throws Exception {
        List<String> names = List.of("scenario", "scenario", "estimator", "aggregator");
        String state = "otolith.aggregator.state-dir=" + folder.resolve("state");
        try (TestBroker broker = TestBroker.start(folder.resolve("kafka"));
                Processes processes = new Processes(folder)) {
            List<Processes.Running> services = new ArrayList<>();
            for (String name : names) {
                services.add(processes.service(name, broker.address(), state));
            }
            IntFunction<LiveApi> api = index -> new LiveApi(
                    services.get(index).awaitText(ADDRESS), services.get(3).awaitText(ADDRESS));
            api.apply(0).register(COD, feed.early());
            List<LiveFeed.Observed> rows = feed.shuffled(random);
            List<LiveFeed.Observed> unconfirmed = new ArrayList<>();
            for (int kill = 0; kill < KILLS; kill++) {
                List<LiveApi> both = List.of(api.apply(0), api.apply(1));
                LiveFeed.produce(
                        broker.address(),
                        part(rows, 3 * kill, 3 * KILLS).stream()
                                .map(row -> row.json(COD))
                                .toList());
                Future<List<LiveFeed.Observed>> first = write(both.get(0), part(rows, 3 * kill + 1, 3 * KILLS));
                Future<List<LiveFeed.Observed>> second = write(both.get(1), part(rows, 3 * kill + 2, 3 * KILLS));
                int victim = kill % names.size();
                killSoon(services.get(victim));
                unconfirmed.addAll(first.get());
                unconfirmed.addAll(second.get());
                services.set(victim, processes.service(names.get(victim), broker.address(), state));
            }
            assertThat(write(api.apply(1), unconfirmed).get()).isEmpty();
            assertEqualsAssess(api.apply(0));
            int newest = api.apply(0).stock(COD, "").get("version").asInt();
            for (int index = 0; index < 2; index++) {
                assertThat(api.apply(index).send(COD, rows).get("version").asInt())
                        .as("each service's newest version")
                        .isEqualTo(newest);
            }
        }
    }
}
