package org.otolith.system.services;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.cli.client.Client;
import org.otolith.cli.client.StudyFile;
import org.otolith.core.study.Overrides;
import org.otolith.events.Topics;
import org.otolith.events.api.RunStatus;
import org.otolith.system.support.Expected;
import org.otolith.system.support.LiveApi;
import org.otolith.system.support.Processes;
import org.otolith.system.support.Script;

/** One {@code otolith serve} with one worker: under a long queue, a slow stock, and a producer that uses transactions. {@code benchmarks/faults} runs it. */
class ServeSuite {

    private static final int RUNS = 40;
    private static final int REPLICATES = 300;

    /** Sixty years and fifteen ages make large data sets, which are quick to fit. */
    private static final String STUDY = """
            name: queued
            peels: 0
            operating_model:
              years: {first: 1961, last: 2020}
              ages: {first: 1, last: 15, plus_group: true}
              natural_mortality: 0.2
              weight: 1
              maturity: 1
              initial_numbers: unfished
              recruitment: 1000
              fishing: 0.3
              selectivity: {type: constant, at_age: 1}
              kill: {cv: 0.1}
              survey: {catchability: 0.01, cv: 0.3}
            estimators: [forward-vpa]
            """;

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    private static Path folder;

    private static Processes processes;
    private static Script endless;
    private static Client client;
    private static LiveApi api;
    private static Map<String, Object> kafka;

    @BeforeAll
    static void start() throws IOException {
        processes = new Processes(folder);
        endless = Script.endless(folder);
        Processes.Running serve = processes.otolithWith(
                endless.settings().stream().map(setting -> "-D" + setting).toList(),
                "serve",
                "--data",
                folder.resolve("data"),
                "--workers",
                1,
                "--port",
                0,
                "--kafka-port",
                0);
        String address = serve.awaitText("Otolith is at (\\S+)\\s");
        client = new Client(URI.create(address), URI.create(address));
        api = new LiveApi(address, address);
        kafka = Map.of("bootstrap.servers", serve.awaitText("Kafka is at (\\S+)\\s"));
    }

    @AfterAll
    static void stop() {
        processes.close();
    }

    @Test
    void fortyRunsAtOnce() throws Exception {
        Path study = Files.writeString(folder.resolve("queued.yaml"), STUDY);
        List<String> ids = IntStream.range(0, RUNS)
                .mapToObj(seed -> client.submit(StudyFile.read(study, new Overrides(REPLICATES, (long) seed)))
                        .id())
                .toList();
        Processes.await()
                .atMost(Duration.ofMinutes(30))
                .pollInterval(Duration.ofSeconds(2))
                .ignoreExceptions()
                .until(() -> client.list().stream().noneMatch(run -> run.state().equals(RunStatus.RUNNING)));
        assertThat(ids).doesNotHaveDuplicates().allMatch(id -> client.status(id).fits() == REPLICATES);

        // All that stays of the data sets is the segment that is being written.
        File[] segments = folder.resolve("data/kafka/" + Topics.DATA_SETS + "-0")
                .toFile()
                .listFiles((dir, name) -> name.endsWith(".log"));
        Processes.await().until(() -> Stream.of(segments).filter(File::exists).count() <= 1);
    }

    @Test
    void slowAssessmentHoldsUpNoOther() throws Exception {
        api.register("slow", endless.stock());
        ProcessHandle fit = endless.awaitStart();
        api.register("after the slow", Expected.EXAMPLE_STOCK);

        assertThat(api.settled("after the slow").get("state").asText()).isEqualTo("current");
        assertThat(api.stock("slow", "").get("state").asText()).isEqualTo("assessing");
        fit.destroyForcibly();
    }

    @Test
    void transactions() throws Exception {
        api.register("example", Expected.EXAMPLE_STOCK);
        Map<String, Object> config = new HashMap<>(kafka);
        config.put("transactional.id", "survey-vessel");
        try (KafkaProducer<String, String> producer =
                new KafkaProducer<>(config, new StringSerializer(), new StringSerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(observation(111_111)).get();
            producer.abortTransaction();
            producer.beginTransaction();
            producer.send(observation(222_222));
            // This leaves a marker at the end of a topic that is read to its end before every answer.
            producer.send(new ProducerRecord<>(Topics.RUNS, "junk", "junk"));
            producer.commitTransaction();
        }
        Processes.await().until(() -> api.stock("example", "").get("version").asInt() == 2);
        assertThat(api.settled("example").at("/assessment/changes/rows").asInt())
                .isOne();
        assertThat(api.get("/api/runs").statusCode()).isEqualTo(200);
    }

    static ProducerRecord<String, String> observation(int value) {
        return new ProducerRecord<>(
                Topics.OBSERVATIONS,
                "{\"stock\": \"example\", \"series\": \"catch\", \"year\": 2010, \"age\": %d, \"value\": %d}"
                        .formatted(3 + value % 2, value));
    }
}
