package org.otolith.system.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.SelectOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.core.io.Sha256;
import org.otolith.system.support.Chromium;
import org.otolith.system.support.Expected;
import org.otolith.system.support.Processes;
import org.w3c.dom.Document;

/** {@code otolith assess} and {@code otolith sensitivity}, from files to their reports in a real browser. */
class AssessmentReportIT {

    private static final String MARKUP = "=<img src=x onerror=fail()>";

    @TempDir
    private Path folder;

    private JsonNode assess(int status, Object stock, String... options) throws Exception {
        try (Processes processes = new Processes(folder)) {
            processes
                    .otolith(Stream.concat(
                                    Stream.of("assess", stock, "--out", folder.resolve("out")), Stream.of(options))
                            .toArray())
                    .exitsWith(status);
        }
        return new ObjectMapper().readTree(folder.resolve("out/assessment.json").toFile());
    }

    @Test
    void theExampleStockGetsEveryPlotForEveryEstimator() throws Exception {
        JsonNode json = assess(0, "../studies/example-stock", "--estimator", "scaa,adapt,stepwise-vpa,vpa,kaa-blocks");

        assertThat(json.get("status").asText()).isEqualTo("converged");
        assertThat(json.get("objective").isNumber()).isTrue();
        assertThat(json.at("/mohn_rho/ssb").asDouble()).isBetween(-0.3, 0.3);
        assertThat(json.at("/settings/peels").asText()).isEqualTo("5");
        assertThat(json.get("parameters").fieldNames()).toIterable().contains("recruitment_sd");
        assertThat(json.get("others")).hasSize(4);
        try (Chromium browser = new Chromium()) {
            Page page = browser.open(folder.resolve("out/report.html"));
            Map<String, Integer> plots = Map.of(
                    "#estimates", 4, "#at-age", 1, "#per-recruit", 2, "#retrospective", 3, "#residuals", 3, "#kobe", 1);
            plots.forEach((section, count) -> assertThat(
                            page.locator(section + " [role=img]").count())
                    .as(section)
                    .isEqualTo(count));
            assertThat(page.locator("#fits [role=img]").count()).isGreaterThan(3);
            assertThat(page.locator("#comparison tbody").all())
                    .as("the comparison and the ranking")
                    .map(table -> table.locator("tr").count())
                    .containsExactly(5, 5);
            assertThat(page.textContent("#advised .headline"))
                    .isEqualTo(String.format(
                            Locale.ROOT,
                            "Catch in 2026: %,.0f tonnes",
                            json.at("/advice/catch").asDouble()));
            assertThat(page.textContent("#status"))
                    .isEqualTo(json.at("/advice/summary").asText());
            assertThat(page.textContent("#doubts")).contains("Under other model structures");
            assertThat(page.locator("#estimates .legend").allTextContents().toString())
                    .contains("Fmsy", "Blim");
            checkDownloads(page, json);
            checkPrinting(page);
            for (String label : List.of("adapt", "vpa", "stepwise-vpa")) {
                page.selectOption("#method", new SelectOption().setLabel(label));
                assertThat(page.locator("#extent").textContent()).contains("Estimator: " + label);
            }
            assertThat(page.locator("#diagnostics th").allTextContents()).contains("b0", "b1");
            page.setViewportSize(380, 700);
            page.waitForFunction("() => document.documentElement.scrollWidth <= 380");
            assertThat(browser.problems()).isEmpty();
        }
    }

    private static Path download(Page page, String holder, String button) {
        return page.waitForDownload(() -> page.click(holder + " >> button:text-is('" + button + "')"))
                .path();
    }

    /** The words in an SVG file, which must be well formed and hold no element of the user's. */
    private static String wordsIn(Path svg) throws Exception {
        Document picture =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(svg.toFile());
        assertThat(picture.getDocumentElement().getAttribute("xmlns")).isEqualTo("http://www.w3.org/2000/svg");
        assertThat(picture.getElementsByTagName("path").getLength()).isGreaterThan(5);
        assertThat(picture.getElementsByTagName("img").getLength()).isZero();
        return picture.getDocumentElement().getTextContent();
    }

    private void checkDownloads(Page page, JsonNode json) throws Exception {
        assertThat(page.locator("figure > button:text-is('SVG')").count())
                .isEqualTo(page.locator("figure").count());
        assertThat(page.locator("button:text-is('CSV')").count())
                .isEqualTo(page.locator("table").count());
        for (String file : List.of("tables.xlsx", "standard-graphs.xml")) {
            assertThat(download(page, "#attachments", file)).hasSameBinaryContentAs(folder.resolve("out/" + file));
        }
        assertThat(wordsIn(download(page, "#estimates figure >> nth=3", "SVG")))
                .contains("Spawning biomass", "SSB (tonnes)", "Blim");
        assertThat(wordsIn(download(page, "#compared figure >> nth=0", "SVG")))
                .as("the legend")
                .contains("stepwise-vpa");

        page.click("summary:text-is('Summary of the assessment')");
        List<String> summary = Files.readAllLines(download(page, "#yearly details >> nth=0", "CSV"));
        List<String> estimates = Files.readAllLines(folder.resolve("out/estimates.csv"));
        int column = List.of(summary.get(0).split(",")).indexOf("SSB (tonnes)");
        assertThat(summary).hasSameSizeAs(estimates);
        assertThat(Double.valueOf(summary.get(5).split(",", -1)[column]))
                .isEqualTo(Double.valueOf(estimates.get(5).split(",", -1)[1]));
        assertThat(Files.readAllLines(download(page, "#repeat", "CSV")))
                .contains("catch.csv," + Sha256.of(Files.readAllBytes(Expected.EXAMPLE_STOCK.resolve("catch.csv"))));
        assertThat(json.get("command").asText()).startsWith("otolith assess example-stock --estimator=scaa,adapt,");
    }

    /** A chart or a table that is wider than the paper would be cut off. */
    private static void checkPrinting(Page page) {
        page.evaluate("""
                addEventListener('beforeprint', () => { window.overhang = Math.max(...[...document.querySelectorAll('table, figure svg')]
                    .map(part => part.getBoundingClientRect().right - document.body.getBoundingClientRect().right)); })""");
        assertThat(page.pdf()).isNotEmpty();
        assertThat(page.evaluate("overhang < 1")).isEqualTo(true);
    }

    @Test
    void referencePointsGetTheirFitsAndCurves() throws Exception {
        try (Processes processes = new Processes(folder)) {
            processes
                    .otolith("refpts", Expected.EXAMPLE_STOCK, "--out", folder.resolve("out"))
                    .exitsWith(0);
        }
        try (Chromium browser = new Chromium()) {
            Page page = browser.open(folder.resolve("out/report.html"));
            assertThat(page.locator("figure").count()).isEqualTo(5);
            assertThat(wordsIn(download(page, "#recruitment figure >> nth=0", "SVG")))
                    .contains("ricker", "segmented", "Recruits (millions)");
            assertThat(wordsIn(download(page, "#curves figure >> nth=2", "SVG")))
                    .contains("With the advice rule", "Fp05");
            assertThat(download(page, "#attachments", "tables.xlsx"))
                    .hasSameBinaryContentAs(folder.resolve("out/tables.xlsx"));
            checkPrinting(page);
            assertThat(browser.problems()).isEmpty();
        }
    }

    @Test
    void aSensitivityAnalysisGetsATornadoChartForEachOutput() throws Exception {
        try (Processes processes = new Processes(folder)) {
            assertThat(processes
                            .guest("sensitivity", "../studies/example-whitefish", "--out", folder.resolve("out"))
                            .exitsWith(0)
                            .out())
                    .contains("Harvest limit (gill net)", "reported_share (gill net)");
        }
        int changes = Files.readAllLines(folder.resolve("out/sensitivity.csv")).size() - 2;
        try (Chromium browser = new Chromium()) {
            Page page = browser.open(folder.resolve("out/report.html"));
            assertThat(page.locator("#tornado").textContent())
                    .contains("Change in harvest limit", "reported_share (gill net)")
                    .doesNotContain("female_share");
            page.selectOption("#output", "ssbr");
            assertThat(page.locator("#tornado").textContent()).contains("female_share", "a year later");
            page.uncheck("#flagged");
            assertThat(page.locator("#changes tbody tr").count()).isEqualTo(changes);
            page.setViewportSize(380, 700);
            page.waitForFunction("() => document.documentElement.scrollWidth <= 380");
            assertThat(browser.problems()).isEmpty();
        }
    }

    /** A Schaefer stock with r 0.4 and K 1,000, fished down and left to recover, and an index that is 3% out by turns. */
    @Test
    void aCatchAndIndexSeriesGetsAKobePlotAndItsNamesStayText() throws Exception {
        StringBuilder table = new StringBuilder("year,catch,index " + MARKUP + "\n");
        double biomass = 1000;
        for (int year = 0; year < 30; year++) {
            double yield = biomass * (year < 15 ? 0.03 * year : 0.08);
            table.append(1990 + year)
                    .append(',')
                    .append(yield)
                    .append(',')
                    .append(0.01 * biomass * (year % 2 == 0 ? 1.03 : 0.97))
                    .append('\n');
            biomass += 0.4 * biomass * (1 - biomass / 1000) - yield;
        }
        Files.writeString(folder.resolve("series.csv"), table);
        Path yaml = Files.writeString(
                folder.resolve("stock.yaml"),
                "name: '" + MARKUP + "'\nassessment:\n  estimators: [{name: production-observation, label: '" + MARKUP
                        + "'}, production-kalman]\n");

        assess(0, yaml);

        List<String> estimates = Files.readAllLines(folder.resolve("out/estimates.csv"));
        int column = List.of(estimates.get(0).split(",")).indexOf("k");
        assertThat(Double.parseDouble(estimates.get(1).split(",")[column])).isCloseTo(1000, withinPercentage(3));
        assertThat(Files.readAllLines(folder.resolve("out/comparison.csv")).get(1))
                .startsWith("'" + MARKUP);
        try (Chromium browser = new Chromium()) {
            Page page = browser.open(folder.resolve("out/report.html"));
            assertThat(page.locator("#kobe [role=img]").count()).isEqualTo(1);
            assertThat(page.locator("h1").textContent()).isEqualTo(MARKUP);
            assertThat(page.locator("#residuals figcaption").textContent()).contains(MARKUP);
            assertThat(page.locator("img").count()).isZero();
            assertThat(page.textContent("#extent")).contains("No units are given");
            assertThat(wordsIn(download(page, "#residuals", "SVG"))).contains(MARKUP);
            assertThat(wordsIn(download(page, "#compared figure >> nth=0", "SVG")))
                    .contains(MARKUP);
            assertThat(Files.readAllLines(download(page, "#comparison .listing >> nth=0", "CSV"))
                            .get(1))
                    .startsWith("'" + MARKUP + ",converged,");
            assertThat(browser.problems()).isEmpty();
        }
    }
}
