package org.otolith.system.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.APIResponse;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import com.microsoft.playwright.options.SelectOption;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.system.support.Chromium;
import org.otolith.system.support.Expected;
import org.otolith.system.support.LiveApi;
import org.otolith.system.support.Processes;

/** The web pages in one real browser, against one {@code otolith serve} that asks for a login. Each step builds on those before it. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class WebPagesIT {

    private static final String READ_TOKEN = "r".repeat(32);
    private static final String WRITE_TOKEN = "w".repeat(32);
    private static final String MARKUP = "<img src=x onerror=fail()>";
    private static final String STOCK = "<script>";
    private static final Path STUDIES = Path.of("../studies");

    @TempDir
    private static Path folder;

    private static Processes processes;
    private static Chromium browser;
    private static Page page;
    private static String site;

    @BeforeAll
    static void serve() throws IOException {
        processes = new Processes(folder);
        Processes.Running served = processes.otolithWith(
                List.of("-Dotolith.access.read-token=" + READ_TOKEN, "-Dotolith.access.write-token=" + WRITE_TOKEN),
                "serve",
                "--data",
                folder.resolve("data"),
                "--workers",
                1,
                "--port",
                0,
                "--kafka-port",
                0);
        browser = new Chromium();
        site = served.awaitText("Otolith is at (\\S+)\\s");
        page = browser.visit(site);
        page.setDefaultTimeout((double) Processes.PATIENCE.toMillis());
        page.setViewportSize(380, 700);
    }

    @AfterAll
    static void stop() {
        processes.close();
        if (browser != null) {
            browser.close();
        }
    }

    /** The browser logs each refusal, and the steps ask for some. */
    @AfterEach
    void nothingWentWrong() {
        assertThat(browser.problems())
                .allMatch(problem -> problem.matches("Failed to load resource: .* (400|401|404|409) .*"));
    }

    /** Waits for the text. The window is narrow throughout, and no page may be wider or hold a user's markup. */
    private static void sees(String selector, String text) {
        page.locator(selector)
                .filter(new Locator.FilterOptions().setHasText(text))
                .first()
                .waitFor();
        assertThat(
                        page.evaluate(
                                "[document.documentElement.scrollWidth <= innerWidth, document.querySelector('main img, body script')]"))
                .as("%s fits the window, and has no markup", page.url())
                .isEqualTo(Arrays.asList(true, null));
    }

    private static void logIn(String token) {
        page.fill("#token", token);
        page.keyboard().press("Enter");
    }

    private static FilePayload file(String name, String text) {
        return new FilePayload(name, "text/plain", text.getBytes(StandardCharsets.UTF_8));
    }

    private static List<String> download(String file) throws IOException {
        return Files.readAllLines(page.waitForDownload(() -> page.click("#downloads a:text-is('" + file + "')"))
                .path());
    }

    private static String cell(List<String> csv, String rowStart, String column) {
        String row = csv.stream()
                .filter(line -> line.startsWith(rowStart))
                .findFirst()
                .orElseThrow();
        return row.split(",", -1)[List.of(csv.get(0).split(",", -1)).indexOf(column)];
    }

    private static double figure(String selector, int column) {
        return Double.parseDouble(page.locator(selector + " tbody tr")
                .first()
                .locator("td.figure")
                .nth(column)
                .textContent()
                .replace(",", "")
                .replace('−', '-')
                .split(" ", -1)[0]);
    }

    private static String runFolder() {
        return site + "/api/runs/" + page.url().split("=", -1)[1];
    }

    @Test
    @Order(1)
    void aReaderLogsInAndIsOfferedNoChanges() throws IOException {
        logIn("wrong");
        sees("dialog .problem", "wrong");
        logIn(READ_TOKEN);
        sees("#runs", "No study has been run yet");
        sees(".account", "Read only");
        assertThat(page.isVisible("#start")).isFalse();
        page.click("text=Log out");
        logIn(WRITE_TOKEN);
        sees("#source", "short.yaml");
        try (Stream<Path> files = Files.list(STUDIES)) {
            assertThat(page.locator("#bundled option[value$=yaml]").count())
                    .isEqualTo(files.filter(file -> file.toString().endsWith(".yaml"))
                            .count());
        }
    }

    @Test
    @Order(2)
    void aBundledStudyIsRunExploredAndDownloaded() throws IOException {
        page.fill("#replicates", "3");
        page.keyboard().press("Enter");
        sees("#facts", "Fits96");
        sees("#state", "finished");
        assertThat(page.locator("#by-year svg").count()).isEqualTo(4);
        assertThat(page.locator("#retrospective svg").count()).isEqualTo(2);

        page.selectOption("#quantity", new SelectOption().setLabel("Recruitment"));
        page.selectOption("#factors label:has-text('fishing') select", "heavy");
        assertThat(page.locator("#by-year figcaption").allTextContents())
                .hasSize(2)
                .allMatch(text -> text.contains("heavy"));
        assertThat(page.textContent("#boxes")).contains("Error in recruitment (%)");
        assertThat(figure("#figures", 0))
                .isCloseTo(
                        Double.parseDouble(
                                cell(download("summary.csv"), "heavy,0.05,kaa-constant,recruitment,", "mre")),
                        within(0.06));

        page.selectOption("#replicate-scenario", new SelectOption().setIndex(1));
        page.fill("#replicate-number", "4");
        page.keyboard().press("Enter");
        sees("#replicate-note", "They go from 1 to 3");
        page.keyboard().press("ArrowDown");
        sees("#replicate-table", "kaa-constant");
        List<String> fits = download("fits.csv");
        for (int column = 0; column < 2; column++) {
            String name = List.of("recruitment_estimate", "recruitment_truth").get(column);
            assertThat(figure("#replicate-table", column))
                    .isCloseTo(
                            Double.parseDouble(cell(fits, "heavy,0.3,kaa-constant,3,0,0,", name)),
                            withinPercentage(0.06));
        }
        assertThat(page.locator("#replicate-panels svg").count()).isEqualTo(2);
        assertThat(String.join("\n", download("report.html")))
                .contains(page.request().get(site + "/report/charts.js").text());

        page.click("#edit");
        sees("#about", "A copy of the study of run short-");
        assertThat(page.inputValue("#text")).isEqualTo(Files.readString(Expected.SHORT));
    }

    @Test
    @Order(3)
    void anUploadedStudyIsMendedWatchedCancelledResumedAndDeleted() throws IOException {
        String study = Files.readString(Expected.SHORT)
                .replaceFirst("title: .*", "title: '" + MARKUP + "'")
                .replace("light:", "'" + MARKUP + "':")
                .replace("peels: 3", "peals: 0")
                .replace("replicates: 100", "replicates: 5000");
        page.navigate(site);
        page.setInputFiles("#file", file(MARKUP + ".yaml", study));
        sees("#source-name", MARKUP);
        page.click("text=Start the study");
        sees("#start .problem", "Did you mean 'peels'?");
        assertThat(page.textContent(".excerpt")).startsWith("peals: 0");
        page.keyboard().press("Tab");
        assertThat(page.textContent(":focus")).isEqualTo("Line 7");
        page.keyboard().press("Enter");
        page.keyboard().insertText("peels: 0");

        // The login expires, and the edit outlasts it.
        page.context().clearCookies();
        page.dispatchEvent("#start", "submit");
        logIn(WRITE_TOKEN);
        sees("#partial", "Partial results");
        assertThat(page.textContent("h1")).isEqualTo(MARKUP);
        page.selectOption("#factors select >> nth=0", MARKUP);
        page.waitForFunction("was => document.querySelector('#facts').textContent !== was", page.textContent("#facts"));
        assertThat(page.locator("#by-year figcaption").allTextContents())
                .hasSize(2)
                .allMatch(text -> text.contains(MARKUP));

        page.press("#cancel", "Enter");
        sees("#state", "cancelled");
        APIResponse unfitted = page.request().get(runFolder() + "/scenarios/1/replicates/5000");
        assertThat(unfitted.status()).isEqualTo(404);
        assertThat(unfitted.text()).contains("not been fitted");
        for (String state : List.of("running", "cancelled")) {
            page.keyboard().press("Enter");
            sees("#state", state);
        }
        String address = page.url();
        page.onceDialog(dialog -> dialog.accept());
        page.click("#delete");
        sees("#runs", "finished");
        assertThat(page.locator("#runs tbody tr").count()).isEqualTo(1);
        page.navigate(address + "0");
        sees("#trouble", "See the runs that are kept");
    }

    @Test
    @Order(4)
    void aStockNamedScriptIsUploadedAndAssessed() throws IOException {
        Path example = STUDIES.resolve("example-stock");
        String surveys = Files.readString(example.resolve("surveys.csv")).replace("autumn", MARKUP);
        FilePayload[] files = {
            file("catch.csv", Files.readString(example.resolve("catch.csv"))),
            file("biology.csv", Files.readString(example.resolve("biology.csv"))),
            file("stock.yaml", Files.readString(example.resolve("stock.yaml")).replace("autumn:", "'" + MARKUP + "':")),
            file("surveys.csv", surveys.replace("128.99", "many"))
        };
        page.click(".site >> text=Stocks");
        sees("#stocks", "There are no stocks yet");
        page.fill("#name", STOCK);
        page.setInputFiles("#files", files);
        page.click("text=Add and assess");
        sees("#add .problem", "surveys.csv:3:");
        files[3] = file("surveys.csv", surveys);
        page.setInputFiles("#files", files);
        page.click("text=Add and assess");
        sees("#residuals", MARKUP);
        assertThat(page.textContent("h1")).isEqualTo(STOCK);
        assertThat(page.locator("#retrospective svg").count()).isEqualTo(3);
        assertThat(download("estimates.csv")).anyMatch(row -> row.contains("ssb"));
    }

    @Test
    @Order(5)
    void anObservationMakesAVersionThatSaysWhatChanged() {
        page.click("#views >> text=Add observations");
        sees("#series", MARKUP);
        page.fill("#text", "series,year,age,value\n" + MARKUP + ",2024,4,97.46\n" + MARKUP + ",2024,9,1\n");
        page.click("text=Add and assess");
        sees("#observe .problem", "Line 3");
        page.setInputFiles("#file", file("rows.csv", "series,year,age,value\n" + MARKUP + ",2024,4,97460\n"));
        page.waitForFunction("document.querySelector('#text').value.includes('97460')");
        page.click("text=Add and assess");
        sees("#change", "about 1,000 times too large");
        assertThat(page.textContent("#change"))
                .contains("version 2", "against version 1", "Spawning biomass", MARKUP + "2024497.4697,460");
        assertThat(page.locator("#versions tbody tr").count()).isEqualTo(2);

        page.click("#versions >> text=Version 1");
        sees("#change", "What changed in version 1");
        page.click("text=See its assessment");
        sees("#warnings", "Out of date");
        page.click("#views >> text=Historical retrospective");
        sees("#legend", "Version 2Version 1");
    }

    @Test
    @Order(6)
    void anAssessmentStoredWithoutARankingIsStillDrawn() throws IOException {
        JsonNode report = LiveApi.JSON.readTree(page.request()
                .get(site + "/api/assessments/stocks/" + LiveApi.encoded(STOCK) + "/versions/1/report.json")
                .text());
        ObjectNode older = ((ObjectNode) report).without("ranking");
        older.withArrayProperty("methods").add(older.at("/methods/0"));
        page.evaluate(
                "async data => (await import('/pages/page.js')).showReport('assessment', JSON.parse(data))",
                older.toString());
        assertThat(page.locator("#compared svg").count()).isEqualTo(3);
    }

    @Test
    @Order(7)
    void theStocksCrosstestIsStartedAndCancelled() throws IOException {
        page.click("#views >> text=Cross-test");
        page.fill("#estimator", "scaaa");
        page.click("text=Start the cross-test");
        sees("#crosstest .problem", "Did you mean 'scaa'?");
        page.fill("#estimator", "");
        page.fill("#replicates", "500");
        page.click("text=Start the cross-test");
        sees("#state", "running");
        page.click("#cancel");
        sees("#state", "cancelled");
        sees("h1", "Cross-test of " + STOCK);
        assertThat(download("study.yaml"))
                .contains("replicates: 500")
                .anyMatch(line -> line.matches("ranking: .*built_with: .?scaa.*"));

        page.click(".site >> text=Stocks");
        sees("#stocks", STOCK);
        page.click("text=Try the example stock");
        sees("h1", "Example stock");
    }

    @Test
    @Order(8)
    void aStockIsStartedAfreshOnlyWhenThatIsAskedFor() {
        page.click("#views >> text=Add observations");
        page.click("#afresh");
        sees("#stocks", STOCK);
        assertThat(page.inputValue("#name")).isEqualTo("Example stock");
        page.setInputFiles(
                "#files",
                Stream.of("catch.csv", "biology.csv", "surveys.csv")
                        .map(Expected.EXAMPLE_STOCK::resolve)
                        .toArray(Path[]::new));
        page.uncheck("#replace");
        page.click("text=Add and assess");
        sees("#add .problem", "A stock of this name has other files");
        page.check("#replace");
        page.click("text=Add and assess");
        page.click("#views >> text=Versions and changes");
        sees("#versions", "Version 2");
        assertThat(page.locator("#versions tbody tr").count()).isEqualTo(2);
    }

    @Test
    @Order(9)
    void settingsAreChangedWithoutYaml() throws IOException {
        page.click("#views >> text=Settings");
        page.selectOption("#set-estimator", "adapt");
        page.fill("#set-weight", MARKUP);
        page.fill("#set-fbar", "3-40");
        page.click("text=Save and assess");
        sees("#choose .problem", "within 1 to 8");
        page.fill("#set-fbar", "2-5");
        page.click("text=Save and assess");
        sees("#extent", "Fbar 2 to 5. Estimator: adapt, converged. Weights are in " + MARKUP);
        assertThat(download("standard-graphs.xml")).contains("<Fage>2-5</Fage>");
    }

    @Test
    @Order(10)
    void aStudyWithARuleShowsItsPicksAndOffersEachFileOnce() throws IOException {
        String study = Files.readString(Expected.SHORT)
                .replace("kaa-constant, forward-vpa", "kaa-constant, forward-vpa, select-retrospective")
                .replace("replicates: 100", "replicates: 1")
                .replace("peels: 3", "peels: 0");
        page.navigate(site);
        page.setInputFiles("#file", file("rule.yaml", study));
        sees("#source-name", "rule.yaml");
        page.click("text=Start the study");
        sees("#picks", "select-retrospective");
        sees("#downloads", "selection.csv");

        assertThat(page.locator("#downloads a").allTextContents()).doesNotHaveDuplicates();
    }
}
