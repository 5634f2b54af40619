package org.otolith.system.local;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.cli.client.Client;
import org.otolith.cli.client.StudyFile;
import org.otolith.core.study.Overrides;
import org.otolith.system.support.Expected;
import org.otolith.system.support.Processes;
import org.otolith.system.support.Script;
import org.otolith.system.support.Walleye;

/** The packaged command with its embedded broker. Starting that is costly, so the tests are steps in one data folder's life. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("slow")
class LocalRunIT {

    private static final String RUN_ID = "(?:Running|Resuming) (\\S+):";

    @TempDir
    private static Path folder;

    private static Path data;
    private static Processes processes;
    private static Processes.Running host;
    private static Script endless;
    private static String other;
    private static String killed;
    private static long storedWhenKilled;
    private static String deleted;

    @BeforeAll
    static void prepare() {
        data = folder.resolve("my ${data}");
        processes = new Processes(folder);
    }

    @AfterAll
    static void endProcesses() {
        processes.close();
    }

    private static Object[] inFolder(Object... args) {
        return Stream.concat(Stream.of(args), Stream.of("--data", data)).toArray();
    }

    /** A command that fits nothing itself. */
    private static Processes.Running brief(Object... args) throws IOException {
        return processes.guest(inFolder(args));
    }

    private static Processes.Running run(Path study, int replicates, int workers, String out) throws IOException {
        return processes.otolith(
                inFolder("run", study, "--replicates", replicates, "--workers", workers, "--out", folder.resolve(out)));
    }

    private static Processes.Running runAsGuest(Path study, int replicates, String out) throws IOException {
        return brief("run", study, "--replicates", replicates, "--out", folder.resolve(out));
    }

    private static Client client() throws IOException {
        URI address =
                URI.create(Files.readString(data.resolve("otolith.address")).strip());
        return new Client(address, address);
    }

    @Test
    @Order(1)
    void aKilledRunIsInterruptedAndAnEditedStudyDoesNotResumeIt() throws Exception {
        Processes.Running first = run(Expected.WALLEYE, Walleye.REPLICATES, 2, "two");
        killed = first.awaitText(RUN_ID);
        storedWhenKilled = Walleye.awaitMidRun(client(), killed);
        first.kill();

        // The host of the next steps. Its own fits never end, and take no CPU.
        endless = Script.endless(folder);
        List<String> options = new ArrayList<>(Processes.QUICK_START);
        endless.settings().forEach(setting -> options.add("-D" + setting));
        host = processes.otolithWith(options, inFolder("run", endless.study(2), "--workers", 1));
        host.awaitText(RUN_ID);

        Path edited = Files.writeString(
                folder.resolve("edited.yaml"),
                Files.readString(Expected.WALLEYE).replace("[0.80, 0.45,", "[0.70, 0.45,"));
        StudyFile study = StudyFile.read(edited, new Overrides(Walleye.REPLICATES, null));
        other = client().submit(study).id();
        assertThat(other).isNotEqualTo(killed);
        assertThat(brief("runs").exitsWith(0).out()).containsPattern(killed + " +interrupted");
        client().cancel(other);
    }

    @Test
    @Order(2)
    void aSecondProcessSharesTheFolderAndWaitsNeitherForALongFitNorForALargeRun() throws Exception {
        ProcessHandle fit = endless.awaitStart();
        String large = client().submit(StudyFile.read(Expected.WALLEYE, new Overrides(5000, null)))
                .id();

        Processes.Running guest = runAsGuest(Expected.SHORT, 20, "short").exitsWith(0);

        assertThat(client().cancel(large).state()).isEqualTo("cancelled");
        assertThat(guest.err()).contains("Another Otolith process holds");
        assertThat(folder.resolve("short/summary.csv")).content().isEqualTo(Expected.summaryCsv(Expected.SHORT, 20));
        assertThat(fit.isAlive()).isTrue();
        assertThat(endless.starts()).hasSize(1);
        deleted = guest.awaitText(RUN_ID);
        brief("delete", deleted).exitsWith(0);
    }

    @Test
    @Order(3)
    void aKilledRunResumesAndOutlivesItsCancelledHost() throws Exception {
        String slow = host.awaitText(RUN_ID);
        Processes.Running resumed = run(Expected.WALLEYE, Walleye.REPLICATES, 2, "two");
        resumed.awaitText(RUN_ID);
        assertThat(brief("cancel", slow).exitsWith(0).out()).contains("Cancelled " + slow);
        assertThat(host.exitsWith(1).err()).contains(slow + " was cancelled.");

        assertThat(resumed.exitsWith(0).err()).contains("Resuming " + killed, "Starting Kafka");
        assertThat(Long.parseLong(resumed.awaitText("%  ([\\d,]+) of").replace(",", "")))
                .isGreaterThanOrEqualTo(storedWhenKilled);
    }

    @Test
    @Order(4)
    void kafkaIsTheRecord() throws Exception {
        Utils.delete(data.resolve("aggregator").toFile());
        brief("report", killed, "--out", folder.resolve("again")).exitsWith(0);
        assertThat(folder.resolve("again/fits.csv")).hasSameBinaryContentAs(folder.resolve("two/fits.csv"));
    }

    @Test
    @Order(5)
    void aFolderAtRestListsItsRunsWithoutABroker() throws Exception {
        Processes.Running runs = brief("runs").exitsWith(0);

        assertThat(runs.err()).isEmpty();
        assertThat(runs.out())
                .containsPattern(killed + " +finished .* 12,900 +12,900 ")
                .containsPattern(other + " +cancelled")
                .doesNotContain(deleted);
    }

    @Test
    @Order(6)
    void aFinishedStudyRunsAfreshAndOneWorkerGivesTheSameFilesAsTwo() throws Exception {
        Processes.Running again = run(Expected.WALLEYE, Walleye.REPLICATES, 1, "one");
        again.awaitText(RUN_ID);
        cancelledRunsAreKeptAndDeletedOnesStayGone();

        assertThat(again.exitsWith(0).err()).contains("Running ").doesNotContain(killed);
        assertThat(again.out()).contains("3. Changing selectivity").doesNotContain("%  ");
        assertThat(again.out().lines()).hasSizeLessThan(40);
        assertThat(folder.resolve("one/summary.csv")).content().isEqualTo(Walleye.Undisturbed.SUMMARY);
        for (String file : List.of("summary.csv", "by-year.csv", "retrospective.csv", "fits.csv")) {
            assertThat(folder.resolve("two").resolve(file))
                    .hasSameBinaryContentAs(folder.resolve("one").resolve(file));
        }
        assertThat(Files.readAllLines(folder.resolve("one/fits.csv"))).hasSize(1 + Walleye.FITS);
        assertThat(folder.resolve("one/report.html")).isNotEmptyFile();
    }

    /** Checked while a host is up, in the store that has been rebuilt. */
    private static void cancelledRunsAreKeptAndDeletedOnesStayGone() throws Exception {
        assertThat(brief("runs").exitsWith(0).out())
                .containsPattern(killed + " +finished")
                .doesNotContain(deleted);
        assertThat(brief("report", deleted).exitsWith(2).err()).contains("There is no run '" + deleted + "'");
        assertThat(brief("report", other, "--out", folder.resolve("partial"))
                        .exitsWith(0)
                        .err())
                .contains("is cancelled, so these results are partial");
    }
}
