package org.otolith.system.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.core.io.Decimals;
import org.otolith.core.stock.Table;
import org.otolith.system.support.LiveApi;
import org.otolith.system.support.LiveFeed;
import org.otolith.system.support.Processes;
import org.otolith.system.support.Served;

/** Run by {@code benchmarks/live}. */
class LiveBenchmark {

    private static final int ROUNDS = Integer.getInteger("live.rounds", 20);
    private static final int STOCKS = Integer.getInteger("live.stocks", 100);
    private static final int ROWS_EACH = 100;
    private static final int WARM_UP_ROUNDS = 3;

    private final Random random = new Random(1);
    private final SoftAssertions targets = new SoftAssertions();

    @TempDir
    private Path folder;

    private LiveFeed feed;
    private Served served;

    /** Seconds from sending a row to hearing of its assessment, and those that the fits took. */
    private record Timing(double latency, double fits) {}

    @Test
    void measure() throws Exception {
        feed = LiveFeed.in(folder);
        try (Processes processes = new Processes(folder)) {
            served = Served.start(processes, folder.resolve("data"));
            latency();
            manyStocks();
        }
        targets.assertAll();
    }

    private void latency() throws Exception {
        LiveApi api = served.api();
        api.register("timed", feed.whole());
        api.settled("timed");
        List<String> events = api.listen("?stock=timed", "");
        rounds(WARM_UP_ROUNDS, events);
        List<Timing> idle = rounds(ROUNDS, events);
        double overhead = idle.stream()
                .mapToDouble(one -> one.latency() - one.fits())
                .max()
                .orElseThrow();
        System.out.println("Seconds over the fits, by REST and Kafka in turn: "
                + idle.stream()
                        .map(one -> Decimals.fixed(one.latency() - one.fits(), 2))
                        .toList());
        double fits = median(idle, Timing::fits);
        System.out.printf(
                Locale.ROOT,
                "Idle: median %.2f s, of which the fits %.2f s; at worst %.2f s over the fits (target 1).%n",
                median(idle, Timing::latency),
                fits,
                overhead);
        targets.assertThat(overhead).as("seconds over the fits, idle").isLessThanOrEqualTo(1);

        String run = LiveApi.json(study("?replicates=10000", Files.readString(Path.of("../studies/walleye.yaml"))), 202)
                .get("id")
                .asText();
        Processes.await()
                .until(() -> LiveApi.json(api.get("/api/runs/" + run), 200)
                                .get("fits")
                                .asInt()
                        > 0);
        List<Timing> busy = rounds(ROUNDS, events);
        assertThat(LiveApi.json(study("/" + run + "/cancel", ""), 200)
                        .get("state")
                        .asText())
                .as("the study had not ended")
                .isEqualTo("cancelled");
        double worst = busy.stream().mapToDouble(Timing::latency).max().orElseThrow();
        System.out.printf(
                Locale.ROOT,
                "With the walleye study: median %.2f s; at worst %.2f s (target %.2f).%n",
                median(busy, Timing::latency),
                worst,
                3 * (fits + 1));
        targets.assertThat(worst).as("seconds while a study runs").isLessThanOrEqualTo(3 * (fits + 1));
    }

    private HttpResponse<String> study(String path, String body) throws Exception {
        return LiveApi.HTTP.send(
                HttpRequest.newBuilder(URI.create(served.api().writes() + "/api/studies" + path))
                        .header("Content-Type", "application/yaml")
                        .POST(HttpRequest.BodyPublishers.ofString(body))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    /** Rows go by REST and by Kafka in turn. */
    private List<Timing> rounds(int count, List<String> events) throws Exception {
        List<Timing> timings = new ArrayList<>();
        for (int round = 0; round < count; round++) {
            LiveFeed.Observed row = corrections().get(round % ROWS_EACH);
            String wanted = "\"version\":"
                    + (served.api().stock("timed", "").get("version").asInt() + 1) + ",";
            long start = System.nanoTime();
            if (round % 2 == 0) {
                served.api().send("timed", List.of(row));
            } else {
                LiveFeed.produce(served.kafka(), List.of(row.json("timed")));
            }
            String event = Processes.await()
                    .pollInterval(Duration.ofMillis(10))
                    .until(
                            () -> events.stream()
                                    .filter(line -> line.contains(wanted))
                                    .findFirst(),
                            Optional::isPresent)
                    .orElseThrow();
            double latency = (System.nanoTime() - start) / 1e9;
            timings.add(new Timing(
                    latency,
                    LiveApi.JSON
                            .readTree(event.substring("data:".length()))
                            .get("seconds")
                            .asDouble()));
        }
        return timings;
    }

    /** New values, within 10% of the old, for the last cells of the catch. */
    private List<LiveFeed.Observed> corrections() {
        Table kill = feed.data().fleets().get(0).kill();
        return IntStream.range(0, ROWS_EACH)
                .mapToObj(cell -> {
                    int year = kill.years().last() - cell / kill.ages().size();
                    int age = kill.ages().first() + cell % kill.ages().size();
                    return new LiveFeed.Observed("catch", year, age, kill.at(year, age) * random.nextDouble(0.9, 1.1));
                })
                .toList();
    }

    private void manyStocks() throws Exception {
        LiveApi api = served.api();
        long start = System.nanoTime();
        Map<String, List<LiveFeed.Observed>> sent = new LinkedHashMap<>();
        List<String> messages = new ArrayList<>();
        for (int number = 0; number < STOCKS; number++) {
            String stock = "stock " + number;
            api.register(stock, feed.whole());
            sent.put(stock, corrections());
            sent.get(stock).subList(0, ROWS_EACH / 2).forEach(row -> messages.add(row.json(stock)));
        }
        Collections.shuffle(messages, random);
        LiveFeed.produce(served.kafka(), messages);
        for (int row = ROWS_EACH / 2; row < ROWS_EACH; row += 10) {
            for (String stock : sent.keySet()) {
                api.send(stock, sent.get(stock).subList(row, row + 10));
            }
        }
        int assessments = 0;
        for (String stock : sent.keySet()) {
            JsonNode status = Processes.await()
                    .atMost(Duration.ofMinutes(20))
                    .until(
                            () -> api.stock(stock, ""),
                            one -> !one.get("state").asText().equals("assessing"));
            assertThat(status.get("state").asText()).isEqualTo("current");
            Table kill = api.data(stock, status.at("/assessment/version").asInt())
                    .fleets()
                    .get(0)
                    .kill();
            assertThat(sent.get(stock))
                    .allSatisfy(
                            row -> assertThat(kill.at(row.year(), row.age())).isEqualTo(row.value()));
            assessments +=
                    api.stock(stock, "/history/report.json").get("assessments").size();
        }
        System.out.printf(
                Locale.ROOT,
                "%d stocks and %,d rows: none lost, %d assessments, %.0f s.%n",
                STOCKS,
                STOCKS * ROWS_EACH,
                assessments,
                (System.nanoTime() - start) / 1e9);
    }

    private static double median(List<Timing> timings, ToDoubleFunction<Timing> figure) {
        return timings.stream().mapToDouble(figure).sorted().toArray()[timings.size() / 2];
    }
}
