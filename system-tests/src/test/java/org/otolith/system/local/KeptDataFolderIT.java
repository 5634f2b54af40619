package org.otolith.system.local;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.cli.OtolithCommand;
import org.otolith.cli.client.Client;
import org.otolith.core.io.ZipFiles;
import org.otolith.events.Topics;
import org.otolith.events.api.RunStatus;
import org.otolith.system.deployment.TopicSpec;
import org.otolith.system.support.LiveApi;
import org.otolith.system.support.Processes;

/**
 * Data folders that earlier releases wrote must open whole. Each archive holds one as {@code data}, and under {@code expected} what that
 * release answered on some routes, by their paths. Never rewrite an archive: add one for a release that stores anything new.
 */
class KeptDataFolderIT {

    private static final Path ARCHIVES = Path.of("src/test/resources/data-folders");
    private static final String EXPECTED = "expected";

    @TempDir
    private Path folder;

    /** The command leaves unfinished runs alone when it starts, and a deployment resumes them. */
    @ParameterizedTest
    @CsvSource({"0.1.0, false, interrupted", "0.1.0, true, cancelled"})
    void opensWholeAndGoesOn(String release, boolean resumeOnStart, String unfinishedState) throws Exception {
        Map<String, byte[]> files =
                ZipFiles.unpack(Files.readAllBytes(ARCHIVES.resolve(release + ".zip")), 1000, 1 << 24);
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Path path = folder.resolve(file.getKey());
            Files.createDirectories(path.getParent());
            Files.write(path, file.getValue());
        }
        List<String> answers = files.keySet().stream()
                .filter(name -> name.startsWith(EXPECTED))
                .toList();
        assertThat(answers)
                .anyMatch(name -> name.endsWith("fits.csv"))
                .anyMatch(name -> name.endsWith("estimates.csv"));
        try (Processes processes = new Processes(folder)) {
            List<String> options = new ArrayList<>(Processes.QUICK_START);
            options.add("-Dotolith.scenario.resume-on-start=" + resumeOnStart);
            Processes.Running serve = processes.otolithWith(
                    options, "serve", "--data", folder.resolve("data"), "--port", 0, "--kafka-port", 0);
            String address = serve.awaitText("Otolith is at (\\S+)\\s");
            LiveApi api = new LiveApi(address, address);
            for (String answer : answers) {
                String now = Processes.await()
                        .until(
                                () -> api.get(answer.substring(EXPECTED.length())),
                                response -> response.statusCode() != 503)
                        .body();
                assertKept(answer, Files.readString(folder.resolve(answer)), now);
            }
            assertThat(api.stock("whitefish", "/versions").findValuesAsText("source"))
                    .containsExactly("registration", "rest", "kafka");

            LiveApi.json(
                    api.observe("whitefish", "text/csv", "series,year,age,value\ncatch:gill net,2020,4,31000\n"), 202);
            JsonNode next = Processes.await()
                    .until(
                            () -> api.stock("whitefish", ""),
                            stock -> stock.at("/assessment/version").asInt() == 4);
            assertThat(next.at("/assessment/changes/since").asInt()).isEqualTo(3);
            assertThat(next.at("/assessment/changes/rows").asInt()).isEqualTo(1);

            assertUnfinishedRunGainsNothing(address, unfinishedState);
            assertTopicsAreUpgraded(serve.awaitText("Kafka is at (\\S+)\\s"));
        }
    }

    /** The release was stopped with data sets queued for this run. They come before those of the new run, on one partition. */
    private void assertUnfinishedRunGainsNothing(String address, String state) throws IOException {
        Client client = new Client(URI.create(address), URI.create(address));
        List<RunStatus> unfinished = client.list().stream()
                .filter(run -> !run.state().equals(RunStatus.FINISHED))
                .toList();
        assertThat(unfinished).extracting(RunStatus::state).containsExactly(state);
        RunStatus run = unfinished.get(0);
        String advice = "Another release of Otolith started " + run.id() + ", so this one cannot resume it.";
        assertThat(command(address, "runs")).containsOnlyOnce("Another release").contains(advice);

        Path kept = folder.resolve(EXPECTED + "/api/runs/" + run.id());
        assertThat(command(
                        address,
                        "run",
                        kept.resolve("study.yaml"),
                        "--replicates",
                        run.replicates(),
                        "--seed",
                        run.seed(),
                        "--out",
                        folder.resolve("out")))
                .contains(advice, "Running ", "Fits: " + run.totalFits() + ".");
        assertKept("fits.csv", Files.readString(kept.resolve("fits.csv")), client.text(run.id(), "fits.csv"));
        assertThat(command(address, "cancel", run.id())).contains(advice);
    }

    /** All that the command said. */
    private String command(String address, Object... args) {
        StringWriter said = new StringWriter();
        PrintWriter out = new PrintWriter(said, true);
        String[] all = Stream.concat(Stream.of(args), Stream.of("--server", address))
                .map(String::valueOf)
                .toArray(String[]::new);
        assertThat(OtolithCommand.execute(Map.of("HOME", folder.toString()), out, out, all))
                .as("%s", said)
                .isZero();
        return said.toString();
    }

    private void assertTopicsAreUpgraded(String kafka) {
        Processes.await().untilAsserted(() -> {
            Map<String, TopicSpec> topics = TopicSpec.on(kafka);
            assertThat(Topics.QUEUES.keySet())
                    .allSatisfy(queue -> assertThat(topics.get(queue).config())
                            .containsEntry("retention.bytes", "-1")
                            .containsEntry("retention.ms", "-1"));
            assertThat(topics.get(Topics.FITS).config()).containsKey("max.compaction.lag.ms");
        });
        assertThat(folder.resolve("data/aggregator/otolith-aggregator/global")).doesNotExist();
    }

    /** A later release may add columns, so each old one is found by its name. */
    private static void assertKept(String name, String before, String now) throws IOException {
        if (!name.endsWith(".csv")) {
            assertThat(now).as(name).isEqualTo(before);
            return;
        }
        List<Map<String, String>> old = rows(before);
        List<Map<String, String>> current = rows(now);
        assertThat(current).as(name).hasSameSizeAs(old);
        for (int row = 0; row < old.size(); row++) {
            assertThat(current.get(row)).as(name).containsAllEntriesOf(old.get(row));
        }
    }

    private static List<Map<String, String>> rows(String csv) throws IOException {
        return CSVFormat.DEFAULT.builder().setHeader().get().parse(new StringReader(csv)).stream()
                .map(CSVRecord::toMap)
                .toList();
    }
}
