package org.otolith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.events.Topics;

/** Each packaged service as a process of its own, with two estimator processes, on a broker that starts empty. */
class SeparateServicesIT {

    private static final String ADDRESS = "Listening on: (http://127\\.0\\.0\\.1:\\d+)";

    @TempDir
    private static Path folder;

    private static TestBroker broker;
    private static Processes processes;
    private static String scenario;
    private static String aggregator;
    private static List<String> estimators;

    @BeforeAll
    static void startServices() throws IOException {
        broker = TestBroker.start(folder.resolve("kafka"));
        processes = new Processes(folder);
        List<Processes.Running> services = List.of(
                processes.service("scenario", broker.address()),
                processes.service(
                        "aggregator", broker.address(), "otolith.aggregator.state-dir=" + folder.resolve("state")),
                processes.service("simulator", broker.address()),
                processes.service("estimator", broker.address()),
                processes.service("estimator", broker.address()));
        List<String> addresses =
                services.stream().map(service -> service.awaitText(ADDRESS)).toList();
        scenario = addresses.get(0);
        aggregator = addresses.get(1);
        estimators = addresses.subList(3, 5);
    }

    @AfterAll
    static void stopServices() {
        processes.close();
        broker.close();
    }

    private static Processes.Running otolith(Object... args) throws IOException {
        return processes.otolith(
                Stream.concat(Stream.of(args), Stream.of("--server", scenario, "--aggregator", aggregator))
                        .toArray());
    }

    private static HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return HttpClient.newHttpClient().send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    private static HttpResponse<String> get(String address) throws IOException, InterruptedException {
        return send(HttpRequest.newBuilder(URI.create(address)));
    }

    @Test
    void twoEstimatorProcessesShareAStudyAndGiveTheSameSummary() throws Exception {
        otolith("run", Expected.WALLEYE, "--replicates", 60, "--out", folder.resolve("walleye"))
                .exitsWith(0);

        assertThat(folder.resolve("walleye/summary.csv"))
                .content()
                .isEqualTo(Expected.summaryCsv(Expected.WALLEYE, 60));
        for (String estimator : estimators) {
            assertThat(get(estimator + "/q/metrics").body())
                    .containsPattern("otolith_fits_total\\{estimator=\"kaa-blocks\",status=\"converged\",?} [1-9]");
        }
        for (String service : List.of(scenario, aggregator, estimators.get(0))) {
            assertThat(get(service + "/q/health").statusCode()).isEqualTo(200);
        }
    }

    @Test
    void repeatedAndMalformedMessagesChangeNothing() throws Exception {
        Processes.Running first =
                otolith("run", Expected.SHORT, "--out", folder.resolve("first")).exitsWith(0);
        String id = first.awaitText("Running (\\S+):");
        Map<String, Object> config = Map.of("bootstrap.servers", broker.address());
        try (KafkaProducer<String, byte[]> producer =
                new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer())) {
            for (String topic : List.of(Topics.PLANS, Topics.FITS)) {
                List<ConsumerRecord<String, byte[]>> sent = readAll(topic).stream()
                        .filter(message -> message.key().startsWith(id))
                        .toList();
                assertThat(sent).isNotEmpty();
                sent.forEach(message -> producer.send(new ProducerRecord<>(topic, message.key(), message.value())));
            }
            for (String topic : List.of(Topics.RUNS, Topics.PROGRESS, Topics.PLANS, Topics.DATA_SETS, Topics.FITS)) {
                producer.send(
                        new ProducerRecord<>(topic, id + "/999", "not a message".getBytes(StandardCharsets.UTF_8)));
            }
        }

        otolith("run", Expected.SHORT, "--out", folder.resolve("second")).exitsWith(0);
        otolith("report", id, "--out", folder.resolve("again")).exitsWith(0);

        assertThat(folder.resolve("second/fits.csv")).hasSameBinaryContentAs(folder.resolve("first/fits.csv"));
        assertThat(folder.resolve("again/fits.csv")).hasSameBinaryContentAs(folder.resolve("first/fits.csv"));
        assertThat(get(aggregator + "/api/runs/" + id).body()).contains("\"fits\":3200,");
        Processes.await()
                .untilAsserted(() -> assertThat(readAll(Topics.DEAD_LETTERS))
                        .extracting(message -> new String(
                                message.headers()
                                        .lastHeader("dead-letter-reason")
                                        .value(),
                                StandardCharsets.UTF_8))
                        .containsExactlyInAnyOrder("This is not a plan message", "This is not a data set message"));

        otolith("delete", id).exitsWith(0);
        assertThat(get(aggregator + "/api/runs/" + id + "/summary.csv").statusCode())
                .isEqualTo(404);
    }

    private static List<ConsumerRecord<String, byte[]>> readAll(String topic) {
        Map<String, Object> config = Map.of("bootstrap.servers", broker.address());
        try (KafkaConsumer<String, byte[]> consumer =
                new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer())) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                    .map(info -> new TopicPartition(topic, info.partition()))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            List<ConsumerRecord<String, byte[]>> messages = new ArrayList<>();
            while (partitions.stream().anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
                consumer.poll(Duration.ofMillis(100)).forEach(messages::add);
            }
            return messages;
        }
    }

    @Test
    void theServiceItselfRefusesABadStudy() throws Exception {
        HttpResponse<String> response =
                send(HttpRequest.newBuilder(URI.create(scenario + "/api/studies?source=mine.yaml"))
                        .header("Content-Type", "application/yaml")
                        .POST(HttpRequest.BodyPublishers.ofString("name: a\npeel: 1\n")));
        assertThat(response.statusCode()).isEqualTo(400);
        assertThat(response.headers().firstValue("Content-Type"))
                .get()
                .asString()
                .startsWith("application/problem+json");
        assertThat(response.body()).contains("mine.yaml:2: unknown key 'peel'. Did you mean 'peels'?");
        assertThat(otolith("cancel", "none").exitsWith(2).err()).contains("There is no run 'none'");
    }

    @Test
    void aPortInUseGetsAPlainMessage() throws Exception {
        int taken = URI.create(scenario).getPort();
        Processes.Running second = processes
                .service("simulator", broker.address(), "quarkus.http.port=" + taken)
                .exitsWith(1);
        assertThat(second.out() + second.err()).contains("Port " + taken + " seems to be in use");
    }
}
