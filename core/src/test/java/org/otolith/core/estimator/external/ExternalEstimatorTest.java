package org.otolith.core.estimator.external;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.Fixtures;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.population.Quantity;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.simulation.reader.OperatingModels;
import org.otolith.core.stock.StockData;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.Study;
import org.otolith.core.study.StudyReader;
import org.otolith.core.summary.Comparison;

/** The commands are shell scripts, and the bundled R example. */
class ExternalEstimatorTest {

    private static final StockData DATA =
            Fixtures.randomStock(1, 8, 4, true, 0.1).data();
    private static final String KEY = "otolith.external.under-test.";
    private static final Estimator ESTIMATOR = Fixtures.estimator("{name: external-under-test}");

    @TempDir
    Path notes;

    @AfterEach
    void unregister() {
        Stream.of("command", "time-limit", "environment", "format")
                .forEach(setting -> System.clearProperty(KEY + setting));
    }

    /** The script has the test's own folder as $1, and leaves the name of its working folder there. */
    private Fit fit(String script) throws IOException {
        Path file = Files.writeString(notes.resolve("script.sh"), "pwd > \"$1/folder\"\n" + script + "\n");
        System.setProperty(KEY + "command", "sh," + file + "," + notes);
        Fit fit = ESTIMATOR.fit(DATA);
        assertFolderIsGone();
        return fit;
    }

    private String noted(String name) throws IOException {
        return Files.readString(notes.resolve(name)).strip();
    }

    private void assertFolderIsGone() throws IOException {
        assertThat(Path.of(noted("folder")).getParent()).doesNotExist();
    }

    /** A process that was killed may stay listed until it is reaped, but has no command any more. */
    private void awaitEndOfChild() throws IOException, InterruptedException {
        long child = Long.parseLong(noted("child"));
        await(() -> ProcessHandle.of(child)
                .flatMap(process -> process.info().command())
                .isEmpty());
    }

    private static void await(BooleanSupplier condition) throws InterruptedException {
        for (int tries = 0; tries < 1500 && !condition.getAsBoolean(); tries++) {
            Thread.sleep(20);
        }
        assertThat(condition.getAsBoolean()).isTrue();
    }

    @Test
    void getsTheDataAloneAndOnlyTheVariablesNamed() throws IOException {
        Fit fit = fit(
                "ls > \"$1/files\"; env > \"$1/env\"; printf 'year,ssb,ssb_log_se,other\\r\\n1997,NA,,x\\r\\n1998,2e3,0.1,y\\r\\n' > estimates.csv");

        assertThat(fit.estimates().get(Quantity.SSB).at(1998)).isEqualTo(2000);
        assertThat(fit.details().logStandardErrors().get(Quantity.SSB).at(1998)).isEqualTo(0.1);
        assertThat(noted("files").lines())
                .containsExactlyInAnyOrder("biology.csv", "catch.csv", "stock.yaml", "surveys.csv");
        assertThat(noted("env").lines().map(line -> line.split("=", 2)[0]))
                .isSubsetOf("PATH", "LANG", "LC_ALL", "HOME", "TMPDIR", "PWD", "OLDPWD", "SHLVL", "_");

        System.setProperty(KEY + "environment", "HOME");
        System.setProperty(KEY + "format", "lowestoft");
        fit("ls > \"$1/files\"; echo \"$HOME\" > \"$1/home\"");

        assertThat(noted("home")).isEqualTo(System.getenv("HOME"));
        assertThat(noted("files")).doesNotContain("catch.csv");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            echo no licence >&2; exit 3                                 | status 3. It last printed: no licence
            true                                                        | no such plain file
            mkfifo estimates.csv                                        | no such plain file
            touch estimates.csv                                         | no column 'year'
            head -c 2000000 /dev/zero > estimates.csv                   | over the limit
            head -c 20000000 /dev/zero; exec sleep 60                   | printed over 16 MB
            printf 'year,ssb\\n1998,Inf' > estimates.csv                | estimates.csv:2: 'ssb' is 'Inf'
            printf 'year,ssb\\n1998,-1' > estimates.csv                 | 0 or more
            printf 'year,ssb\\n1,5' > estimates.csv                     | one of 1990 to 1998
            printf 'year,ssb\\n1997,5' > estimates.csv                  | no value for 1998
            printf 'year,ssb\\n1998,5\\n1998,6' > estimates.csv         | given twice
            printf 'year,ssb\\n1998,"5' > estimates.csv                 | not valid CSV
            printf 'year,fbar\\n1997,0.5' > estimates.csv               | 'ssb' or 'biomass'
            """)
    void aCrashOrBadOutputIsAFailedFitWithItsReason(String script, String reason) throws IOException {
        Fit fit = fit(script);

        assertThat(fit.status()).isEqualTo(FitStatus.ERROR);
        assertThat(fit.details().warnings().get(0)).contains(reason);
    }

    @Test
    void aHangIsStoppedWithItsChildren() throws Exception {
        System.setProperty(KEY + "time-limit", "1.5");

        assertThat(fit("sleep 100 & echo $! > \"$1/child\"; wait").status()).isEqualTo(FitStatus.TIMED_OUT);
        awaitEndOfChild();
    }

    @Test
    void anInterruptionStopsItAndIsNoResult() throws Exception {
        CompletableFuture<Throwable> thrown = new CompletableFuture<>();
        Thread worker = new Thread(() -> thrown.complete(
                catchThrowable(() -> fit("sleep 100 & echo $! > \"$1/child\"; touch \"$1/ready\"; wait"))));
        worker.start();
        await(() -> Files.exists(notes.resolve("ready")));
        worker.interrupt();

        assertThat(thrown.get(30, TimeUnit.SECONDS)).isInstanceOf(CancellationException.class);
        assertFolderIsGone();
        awaitEndOfChild();
    }

    @Test
    void aStudyNamesACommandAndCannotSupplyOne() {
        Function<String, Study> with = estimator -> StudyReader.read(
                "s",
                Fixtures.text("short.yaml").replace("kaa-constant, forward-vpa", estimator),
                new Overrides(1, null));

        assertThatThrownBy(() -> with.apply("{name: external-x, command: [ls]}"))
                .hasMessageContaining("takes only 'name' and 'label'");
        assertThatThrownBy(() -> with.apply("external-/bin/ls")).hasMessageContaining("name of a registered command");
        assertThat(Comparison.of(Fixtures.run(with.apply("external-under-test")))
                        .replace('\n', ' '))
                .contains("a worker has no such command", "OTOLITH_EXTERNAL_UNDER_TEST_COMMAND");
    }

    /** The stock meets the example's assumptions, so only Pope's approximation is left: about 1% at these rates. */
    @Test
    void theExampleInRRecoversANoiseFreeStock() {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, "Rscript"))),
                "Skipped, since Rscript is not installed");
        Replicate exact = OperatingModels.read(Fixtures.yaml("""
                type: conditioned
                years: {first: 1, last: 10}
                ages: {first: 1, last: 6}
                fbar_ages: {first: 3, last: 4}
                natural_mortality: 0.2
                weight: [1, 2, 3, 4, 5, 6]
                maturity: [0, 0.5, 1, 1, 1, 1]
                initial_numbers: [600, 400, 250, 150, 200]
                recruitment: [900, 400, 700, 1500, 600, 800, 1000, 300, 900, 1200, 500]
                fishing: {1: [0.05, 0.15, 0.3, 0.3, 0.3, 0.3], 6: [0.1, 0.2, 0.4, 0.4, 0.4, 0.4]}
                catch_sd: 0
                fleets: [{name: all, weight: 1}]
                surveys: [{name: s, measure: numbers-at-age, timing: 0.6, years: {first: 1, last: 10}, catchability: 0.1, sd: 0}]
                """)).simulate(new RandomStreams(1, 1));
        System.setProperty(
                KEY + "command",
                "Rscript," + Fixtures.STUDIES.resolve("external/tuned-vpa.R").toAbsolutePath());

        Fit fit = ESTIMATOR.fit(exact.data());

        assertThat(fit.details().warnings()).isEmpty();
        for (Quantity quantity : List.of(Quantity.SSB, Quantity.FBAR)) {
            assertThat(fit.estimates().get(quantity).at(10))
                    .isCloseTo(exact.truth().get(quantity).at(10), withinPercentage(2));
        }
    }
}
