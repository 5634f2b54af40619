package org.otolith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.cli.client.Client;

/** The packaged command with its embedded broker. */
class LocalRunIT {

    private static final int REPLICATES = 100;
    private static final String WALLEYE_SUMMARY = Expected.summaryCsv(Expected.WALLEYE, REPLICATES);
    private static final String RUN_ID = "(?:Running|Resuming) (\\S+):";

    @TempDir
    private Path folder;

    private Path data;
    private Processes processes;

    @BeforeEach
    void prepare() {
        data = folder.resolve("my ${data}");
        processes = new Processes(folder);
    }

    @AfterEach
    void endProcesses() {
        processes.close();
    }

    private Processes.Running otolith(Object... args) throws IOException {
        return processes.otolith(
                Stream.concat(Stream.of(args), Stream.of("--data", data)).toArray());
    }

    private Processes.Running run(Path study, int replicates, int workers, String out) throws IOException {
        return otolith("run", study, "--replicates", replicates, "--workers", workers, "--out", folder.resolve(out));
    }

    /** Waits until the run has stored some fits, and returns how many. */
    private long awaitFits(String id) throws IOException {
        URI address =
                URI.create(Files.readString(data.resolve("otolith.address")).strip());
        Client client = new Client(address, address);
        return Processes.await()
                .ignoreExceptions()
                .until(() -> client.status(id).fits(), fits -> fits > 2000);
    }

    @Test
    void oneWorkerAndTwoGiveTheSameFiles() throws Exception {
        Processes.Running first = run(Expected.WALLEYE, REPLICATES, 1, "one").exitsWith(0);
        Processes.Running second = run(Expected.WALLEYE, REPLICATES, 2, "two").exitsWith(0);

        assertThat(second.err())
                .as("a finished study runs afresh")
                .contains("Running ")
                .doesNotContain(first.awaitText(RUN_ID));
        assertThat(first.out()).contains("3. Changing selectivity").doesNotContain("%  ");
        assertThat(first.out().lines()).hasSizeLessThan(40);
        assertThat(folder.resolve("one/summary.csv")).content().isEqualTo(WALLEYE_SUMMARY);
        for (String file : List.of("summary.csv", "by-year.csv", "retrospective.csv", "fits.csv")) {
            assertThat(folder.resolve("two").resolve(file))
                    .hasSameBinaryContentAs(folder.resolve("one").resolve(file));
        }
        assertThat(Files.readAllLines(folder.resolve("one/fits.csv"))).hasSize(1 + 64_500);
        assertThat(folder.resolve("one/report.html")).isNotEmptyFile();
    }

    @Test
    void aKilledRunResumesAndAnEditedStudyDoesNot() throws Exception {
        Processes.Running killed = run(Expected.WALLEYE, REPLICATES, 2, "out");
        String id = killed.awaitText(RUN_ID);
        long stored = awaitFits(id);
        killed.kill();

        Path edited = Files.writeString(
                folder.resolve("edited.yaml"),
                Files.readString(Expected.WALLEYE).replace("[0.80, 0.45,", "[0.70, 0.45,"));
        Processes.Running other = run(edited, REPLICATES, 2, "edited");
        assertThat(other.awaitText(RUN_ID)).isNotEqualTo(id);
        assertThat(otolith("runs").exitsWith(0).out()).containsPattern(id + " +interrupted");
        other.kill();

        Processes.Running resumed = run(Expected.WALLEYE, REPLICATES, 2, "out").exitsWith(0);
        assertThat(resumed.err()).contains("Resuming " + id);
        assertThat(Long.parseLong(resumed.awaitText("%  ([\\d,]+) of").replace(",", "")))
                .isGreaterThanOrEqualTo(stored);
        assertThat(folder.resolve("out/summary.csv")).content().isEqualTo(WALLEYE_SUMMARY);
    }

    @Test
    void aSecondProcessSharesTheFolderAndCanCancel() throws Exception {
        Processes.Running large = run(Expected.WALLEYE, 5000, 1, "large");
        String id = large.awaitText(RUN_ID);
        awaitFits(id);

        assertThat(run(Expected.SHORT, 20, 1, "short").exitsWith(0).err()).contains("Another Otolith process holds");
        assertThat(folder.resolve("short/summary.csv")).content().isEqualTo(Expected.summaryCsv(Expected.SHORT, 20));

        // This run outlives its host, and takes the folder over.
        Processes.Running guest = run(Expected.WALLEYE, REPLICATES, 2, "guest");
        guest.awaitText(RUN_ID);
        assertThat(otolith("cancel", id).exitsWith(0).out()).contains("Cancelled " + id);
        assertThat(large.exitsWith(1).err()).contains(id + " was cancelled.");
        assertThat(guest.exitsWith(0).err()).contains("Starting Kafka");
        assertThat(folder.resolve("guest/summary.csv")).content().isEqualTo(WALLEYE_SUMMARY);

        assertThat(otolith("report", id, "--out", folder.resolve("partial"))
                        .exitsWith(0)
                        .err())
                .contains("is cancelled, so these results are partial");
    }

    @Test
    void kafkaIsTheRecordUntilARunIsDeleted() throws Exception {
        String kept = run(Expected.SHORT, 30, 2, "kept").exitsWith(0).awaitText(RUN_ID);
        String deleted = run(Expected.SHORT, 31, 2, "deleted").exitsWith(0).awaitText(RUN_ID);
        otolith("delete", deleted).exitsWith(0);
        Utils.delete(data.resolve("aggregator").toFile());

        otolith("report", kept, "--out", folder.resolve("again")).exitsWith(0);

        assertThat(folder.resolve("again/fits.csv")).hasSameBinaryContentAs(folder.resolve("kept/fits.csv"));
        assertThat(otolith("runs").exitsWith(0).out())
                .containsPattern(kept + " +finished")
                .doesNotContain(deleted);
        assertThat(otolith("report", deleted).exitsWith(2).err()).contains("There is no run '" + deleted + "'");
    }
}
