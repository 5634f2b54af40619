package org.otolith.system.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.SelectOption;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.cli.client.StudyFile;
import org.otolith.core.population.Quantity;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.Study;
import org.otolith.core.study.StudyReader;
import org.otolith.core.summary.MethodSummary;
import org.otolith.core.summary.StudySummary;
import org.otolith.report.ReportPage;
import org.otolith.system.support.Chromium;
import org.otolith.system.support.Expected;

/** {@code report.html} in a real browser. */
class StudyReportIT {

    @TempDir
    private Path folder;

    private Path report(StudySummary summary) throws IOException {
        Path file = folder.resolve("report.html");
        try (Writer out = Files.newBufferedWriter(file)) {
            ReportPage.write("run-1", summary, out);
        }
        return file;
    }

    @Test
    void drawsEveryPlotOfEveryExperimentOffline() throws IOException {
        StudySummary summary = Expected.summary(
                StudyFile.read(Expected.WALLEYE, new Overrides(10, null)).study());
        try (Chromium browser = new Chromium()) {
            Page page = browser.open(report(summary));
            for (Study.Experiment experiment : summary.study().experiments()) {
                page.selectOption("#experiment", new SelectOption().setLabel(experiment.name()));
                int scenarios = experiment.scenarios().size();
                int estimators = experiment.estimators().size();
                assertThat(page.locator("#boxes svg").count()).isEqualTo(1);
                assertThat(page.locator("#by-year svg").count()).isEqualTo(scenarios);
                assertThat(page.locator("#first-last svg").count()).isEqualTo(2);
                assertThat(page.locator("#retrospective svg").count()).isEqualTo(estimators);
                assertThat(page.locator("#figures tbody tr").count()).isEqualTo(scenarios * estimators);
            }
            page.selectOption("#quantity", new SelectOption().setLabel("Exploitation rate"));
            assertThat(page.locator("#boxes").textContent()).contains("Error in exploitation rate (%)");
            MethodSummary first =
                    summary.resultsOf(summary.study().experiments().get(4)).get(0);
            String shown = page.locator("#figures tbody tr")
                    .first()
                    .locator("td.figure")
                    .nth(1)
                    .textContent();
            assertThat(Double.parseDouble(shown.split(" ")[0]))
                    .isCloseTo(
                            first.of(Quantity.EXPLOITATION)
                                    .orElseThrow()
                                    .finalYear()
                                    .mare()
                                    .value(),
                            within(0.06));

            page.setViewportSize(380, 700);
            page.waitForFunction("() => document.documentElement.scrollWidth <= 380");
            assertThat(browser.problems()).isEmpty();
        }
    }

    @Test
    void usersTextStaysText() throws IOException {
        String markup = "</script><img src=x onerror=fail()> {{data}}";
        String yaml = Files.readString(Expected.SHORT)
                .replaceFirst("title: .*", "title: '" + markup + "'")
                .replace("light:", "'" + markup + "':")
                .replace("forward-vpa]", "{name: forward-vpa, label: '" + markup + "'}]");
        try (Chromium browser = new Chromium()) {
            Page page = browser.open(report(Expected.summary(StudyReader.read("s", yaml, new Overrides(5, null)))));
            page.locator("#by-year svg").first().hover();
            page.waitForFunction("() => document.querySelector('#by-year').textContent.includes('{{data}}: ')");

            assertThat(page.locator("h1").textContent()).isEqualTo(markup);
            assertThat(page.locator("#figures td").first().textContent()).isEqualTo(markup);
            assertThat(page.locator("img").count()).isZero();
            assertThat(browser.problems()).isEmpty();
        }
    }

    @Test
    void aRunWithNoFitsYetSaysSo() throws IOException {
        Study study = StudyFile.read(Expected.SHORT, Overrides.NONE).study();
        try (Chromium browser = new Chromium()) {
            Page page = browser.open(report(StudySummary.of(study, (scenario, action) -> {})));
            assertThat(page.locator("#partial").innerText()).contains("holds 0 of its 3,200 fits");
            assertThat(browser.problems()).isEmpty();
        }
    }
}
