package org.otolith.system.local;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.cli.client.Client;
import org.otolith.cli.client.StudyFile;
import org.otolith.core.mse.loop.ClosedLoop;
import org.otolith.core.mse.performance.Performance;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.ReplicateFits;
import org.otolith.core.study.Scenario;
import org.otolith.core.study.Study;
import org.otolith.core.study.StudyReader;
import org.otolith.events.api.RunStatus;
import org.otolith.report.LoopData;
import org.otolith.report.ReportPage;
import org.otolith.system.support.Chromium;
import org.otolith.system.support.Processes;

/** A closed loop on the four services, beside the same one worked out in this process. */
class ClosedLoopIT {

    private static final Path STUDY = Path.of("../studies/mse-wrong-m.yaml");
    private static final String RUN_ID = "(?:Running|Resuming) (\\S+):";
    private static final int REPLICATES = 16;

    @TempDir
    private Path folder;

    private static Performance expected(Study study) {
        return Performance.of(study, (position, action) -> {
            Scenario scenario = study.scenarios().get(position);
            ClosedLoop loop = new ClosedLoop(scenario.operatingModel());
            List<ClosedLoop.Entrant> entrants = scenario.methods().stream()
                    .map(method -> ClosedLoop.Entrant.of(method.settings()))
                    .toList();
            for (int number = 1; number <= study.size().replicates(); number++) {
                action.accept(ReplicateFits.of(
                        number, loop.run(new RandomStreams(study.size().seed(), number), study.years(), entrants)));
            }
        });
    }

    private Processes.Running run(Processes processes, int workers) throws IOException {
        return processes.otolith(
                "run",
                STUDY,
                "--replicates",
                REPLICATES,
                "--workers",
                workers,
                "--data",
                folder.resolve("data"),
                "--out",
                folder.resolve("out"));
    }

    @Test
    @Tag("slow")
    void aRunThatIsKilledAndResumedWithOtherWorkersGivesTheSameBytes() throws Exception {
        try (Processes processes = new Processes(folder)) {
            Processes.Running first = run(processes, 1);
            String id = first.awaitText(RUN_ID);
            URI address = URI.create(
                    Files.readString(folder.resolve("data/otolith.address")).strip());
            Client client = new Client(address, address);
            RunStatus caught =
                    Processes.await().ignoreExceptions().until(() -> client.status(id), now -> now.fits() > 0);
            first.kill();
            assertThat(caught.state()).as("the run is caught before its end").isEqualTo(RunStatus.RUNNING);

            assertThat(run(processes, 2).exitsWith(0).err()).contains("Resuming " + id);
        }
        StringWriter csv = new StringWriter();
        expected(StudyFile.read(STUDY, new Overrides(REPLICATES, null)).study()).writeStatistics(csv);
        assertThat(folder.resolve("out/performance.csv")).content().isEqualTo(csv.toString());
        assertThat(folder.resolve("out/report.html")).content().contains("Yield against risk");
    }

    @Test
    void theReportDrawsEveryPlotAndKeepsTextAsText() throws IOException {
        String rules = """
                years: 6
                rules:
                  <i>f</i>: {type: constant-f, f: 0.2, assessment: perfect}
                  g: {type: hockey-stick, target: [0.1, 0.2], trigger: [5e4, 9e4], assessment: {sd: 0.1}}

                """;
        Study study = StudyReader.read(
                "s",
                Files.readString(STUDY).replaceFirst("(?s)\nyears:.*?\n(?=operating_model:)", "\n" + rules),
                new Overrides(4, null));
        Path file = folder.resolve("report.html");
        try (Writer out = Files.newBufferedWriter(file)) {
            ReportPage.write(LoopData.KIND, LoopData.of("run-1", expected(study)), out);
        }
        try (Chromium browser = new Chromium()) {
            Page page = browser.open(file);
            page.selectOption("#scenario", "1");
            assertThat(page.textContent("#verdicts"))
                    .contains("<i>f</i> is precautionary", "cells of g", "do not suffice");
            assertThat(page.locator("#trade [role=img] svg").count()).isEqualTo(1);
            assertThat(page.textContent("#grids")).contains("target", "trigger", "0.0%");
            assertThat(page.locator("#courses [role=img] svg").count()).isEqualTo(2 * 4 + 1);
            page.setViewportSize(380, 700);
            page.waitForFunction("() => document.documentElement.scrollWidth <= 380");
            assertThat(browser.problems()).isEmpty();
        }
    }
}
