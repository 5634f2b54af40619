package org.otolith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.cli.output.ProgressDisplay;
import org.otolith.events.api.RunStatus;

/** What the command does before any service starts. */
class CommandTest {

    @TempDir
    private Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int otolith(String... args) {
        return OtolithCommand.execute(new PrintWriter(out, true), new PrintWriter(err, true), args);
    }

    @Test
    void checkShowsWhatItRead() {
        assertThat(otolith("check", "../studies/walleye.yaml")).isZero();
        assertThat(out.toString())
                .containsPattern("Fits +64,500")
                .containsPattern("gamma +-0.1, -0.3, 0.3")
                .contains("5. Survey weight");
    }

    @Test
    void settingsOnTheCommandLineLieOverThoseOfTheStock() {
        String stock = "../studies/example-stock";
        assertThat(otolith("check", stock, "--set", "years: {last: 2010}", "--set", "surveys: {spring: {use: false}}"))
                .isZero();
        assertThat(out.toString()).contains("1995 to 2010");
        assertThat(otolith("check", stock, "--set", "yeers: 2010")).isEqualTo(2);
        assertThat(err.toString()).contains("--set:1: unknown key 'yeers'. Did you mean 'years'?");
    }

    @Test
    void helpVersionAndEstimatorsGoToStandardOutput() {
        assertThat(otolith("--help") + otolith("run", "--help") + otolith("--version") + otolith("estimators"))
                .isZero();
        assertThat(out.toString())
                .contains("cancel", "--replicates", "forward-vpa")
                .containsPattern("otolith \\d+\\.\\d+\\.\\d+");
        assertThat(err.toString()).isEmpty();
    }

    @Test
    void aBadStudyIsRefusedBeforeAnythingIsCreated() throws IOException {
        Path study = Files.writeString(folder.resolve("bad.yaml"), "name: bad\nreplicats: 5\n");
        assertThat(otolith("run", study.toString(), "--data", folder + "/data", "--out", folder + "/out"))
                .isEqualTo(2);
        assertThat(err.toString().strip()).isEqualTo(study + ":2: unknown key 'replicats'. Did you mean 'replicates'?");
        assertThat(folder.toFile().list()).containsExactly("bad.yaml");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            rnu                                                 | Did you mean 'run'?
            run                                                 | Missing required parameter
            run none.yaml                                       | none.yaml: there is no such file.
            run ../studies/short.yaml --workers 0               | --workers is 0
            run ../studies/short.yaml --replicates many         | 'many' is not an int
            run ../studies/short.yaml --out pom.xml/results     | is not a folder that you can write to
            run ../studies/short.yaml --data pom.xml            | cannot be the data folder
            --server localhost runs                             | is not a web address
            assess ../studies/short.yaml                        | Use 'otolith run'
            run ../studies/example-stock                        | use 'otolith assess'
            assess ../studies/example-stock --fbar 3-60         | the stock has ages 1 to 8
            assess ../studies/example-stock --estimator adpat   | Did you mean 'adapt'?
            report ../../etc                                    | There is no run
            """)
    void badArgumentsGetAPlainMessage(String arguments, String message) {
        assertThat(otolith(arguments.split(" "))).isEqualTo(2);
        assertThat(err.toString()).contains(message).doesNotContain("\tat ");
    }

    @Test
    void aDataFolderOfALaterReleaseIsLeftAlone() throws IOException {
        Files.writeString(folder.resolve("otolith.format"), "99\n");
        assertThat(otolith("--data", folder.toString(), "runs")).isEqualTo(2);
        assertThat(err.toString()).contains("written by a later Otolith");
    }

    @Test
    void progressEstimatesTheTimeLeftFromThePace() {
        ProgressDisplay display = new ProgressDisplay(new PrintWriter(err, true), false);
        Instant start = Instant.parse("2026-01-01T00:00:00Z");
        display.show(new RunStatus("a", "running", "", 1, 1, 2000, 0, 20_000, false), start);
        display.show(new RunStatus("a", "running", "", 1, 1, 3000, 2, 20_000, false), start.plusSeconds(8));
        display.show(new RunStatus("a", "running", "", 1, 1, 3000, 2, 20_000, false), start.plusSeconds(98));
        assertThat(err.toString().lines())
                .containsExactly(
                        " 10%  2,000 of 20,000 fits",
                        " 15%  3,000 of 20,000 fits, 2 failed, 2 min 16 s left",
                        " 15%  3,000 of 20,000 fits, 2 failed, none new for 1 min 30 s");
    }
}
