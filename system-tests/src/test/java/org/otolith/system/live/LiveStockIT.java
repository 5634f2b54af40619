package org.otolith.system.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.cli.OtolithCommand;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.stock.Survey;
import org.otolith.system.support.Chromium;
import org.otolith.system.support.LiveApi;
import org.otolith.system.support.LiveFeed;
import org.otolith.system.support.Processes;
import org.otolith.system.support.Served;

/** One {@code otolith serve}, taken through a live stock's life. Each step builds on those before it. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class LiveStockIT {

    private static final String COD = "</script><b>Morue é/ 50%+;?";

    @TempDir
    private static Path folder;

    private static Processes processes;
    private static Served served;
    private static LiveApi api;
    private static LiveFeed feed;

    @BeforeAll
    static void serve() throws IOException {
        processes = new Processes(folder);
        feed = LiveFeed.in(folder);
        start();
    }

    private static void start() throws IOException {
        served = Served.start(processes, folder.resolve("data"));
        api = served.api();
    }

    @AfterAll
    static void stop() {
        processes.close();
    }

    /** The command, in this process. */
    private static String stock(int status, Object... args) {
        StringWriter text = new StringWriter();
        String[] all = Stream.concat(
                        Stream.of("--server", api.writes(), "stock"),
                        Arrays.stream(args).map(String::valueOf))
                .toArray(String[]::new);
        assertThat(OtolithCommand.execute(new PrintWriter(text, true), new PrintWriter(text, true), all))
                .as(text::toString)
                .isEqualTo(status);
        return text.toString();
    }

    private static void assertEqualsAssess(String stock) throws Exception {
        assertThat(api.settledOn(stock, feed.data()).get("state").asText()).isEqualTo("current");
        for (String file : List.of("estimates.csv", "at-age.csv")) {
            assertThat(api.file(stock, "latest", file)).isEqualTo(feed.assessed(file));
        }
        JsonNode live = api.stock(stock, "/versions/latest/assessment.json");
        JsonNode whole = LiveApi.JSON.readTree(feed.assessed("assessment.json"));
        whole.propertyStream()
                .filter(entry ->
                        !Set.of("stock", "notes", "files", "command", "inputs").contains(entry.getKey()))
                .forEach(entry ->
                        assertThat(live.get(entry.getKey())).as(entry.getKey()).isEqualTo(entry.getValue()));
        assertThat(charts(api.file(stock, "latest", "report.html"))).isEqualTo(charts(feed.assessed("report.html")));
    }

    private static JsonNode charts(String page) throws IOException {
        return LiveApi.JSON
                .readTree(page.split("type=\"application/json\">", 2)[1].split("</script>", 2)[0])
                .get("methods");
    }

    @Test
    @Order(1)
    void shuffledRowsWithRepeatsAndAKillEndAsAssessDoes() throws Exception {
        assertThat(stock(0, "add", COD, feed.early())).contains("Stored version 1", "converged", "catch_weight");
        List<LiveFeed.Observed> rows = feed.shuffled(new Random(1));
        int third = rows.size() / 3;
        api.send(COD, rows.subList(0, third));
        LiveFeed.produce(
                served.kafka(),
                rows.subList(third, 2 * third).stream()
                        .map(row -> row.json(COD))
                        .toList());
        served.process().process().destroyForcibly().waitFor();
        start();
        for (LiveFeed.Observed row : rows.subList(2 * third, rows.size())) {
            LiveApi.json(api.observe(COD, "application/json", row.json(COD)), 202);
        }
        assertEqualsAssess(COD);
        List<String> states = api.stock(COD, "/versions")
                .valueStream()
                .map(one -> one.get("state").asText())
                .toList();
        assertThat(Collections.frequency(states, "skipped"))
                .as("a burst gives few assessments: %s", states)
                .isGreaterThan(states.size() / 2);
        assertThat(api.send(COD, rows).get("created").asBoolean()).isFalse();
        assertThat(api.data(COD, 1)).isEqualTo(StockReader.read(feed.early()).data());
    }

    @Test
    @Order(2)
    void kcatFeedsAStockAndBadMessagesBlockNothing() throws Exception {
        assumeTrue(Processes.installed("kcat"), "Install kcat to run this test");
        api.register("piped", feed.early());
        List<String> lines = new ArrayList<>(List.of(
                "{\"stock\": ",
                new LiveFeed.Observed("catch", 2000, 3, 1).json("nobody"),
                new LiveFeed.Observed("cutch", 2000, 3, 1).json("piped"),
                new LiveFeed.Observed("catch", 2000, 99, 1).json("piped"),
                new LiveFeed.Observed("catch", 2000, 3, Double.NaN).json("piped")));
        feed.shuffled(new Random(2)).forEach(row -> lines.add(row.json("piped")));
        kcat(
                "-P",
                "-t",
                "otolith.observations",
                "-l",
                Files.write(folder.resolve("rows.json"), lines).toString());
        assertEqualsAssess("piped");
        assertThat(stock(0, "rejects"))
                .containsSubsequence(
                        "malformed",
                        "unknown-stock",
                        "unknown-series",
                        "Did you mean 'catch'?",
                        "bad-age",
                        "bad-value");
        assertThat(kcat("-C", "-e", "-t", "otolith.rejects")).hasLineCount(5);
        assertThat(kcat("-C", "-e", "-o", "-1", "-t", "otolith.assessments").strip())
                .isEqualTo(api.stock("piped", "").get("assessment").toString());
        assertThat(api.get("/q/metrics").body())
                .contains("otolith_observations_rejected_total{reason=\"bad-age\",source=\"kafka\"} 1.0");
    }

    private static String kcat(String... args) throws Exception {
        Path out = folder.resolve("kcat.out");
        Process kcat = new ProcessBuilder(
                        Stream.concat(Stream.of("kcat", "-q", "-b", served.kafka()), Arrays.stream(args))
                                .toList())
                .redirectErrorStream(true)
                .redirectOutput(out.toFile())
                .start();
        new Processes.Running(kcat, out, out).exitsWith(0);
        return Files.readString(out);
    }

    @Test
    @Order(3)
    void oneBadRowRefusesTheWholeRequest() throws Exception {
        JsonNode before = api.stock(COD, "");
        Path rows = Files.writeString(
                folder.resolve("bad.csv"), "series,year,age,value\ncatch,2000,3,5\ncatch,2000,3,many\n");
        assertThat(stock(2, "update", COD, rows)).contains("bad.csv:3: the value is 'many'", "Nothing was changed");
        assertThat(stock(2, "update", "nobody", rows)).contains("There is no stock 'nobody'");
        assertThat(LiveApi.json(api.observe(COD, "application/json", "[{\"year\": 1,"), 400)
                        .get("detail")
                        .asText())
                .contains("not valid JSON");
        assertThat(stock(2, "add", COD, feed.whole())).contains("--replace");
        assertThat(stock(2, "show", COD, "--version", 9999, "--out", folder.resolve("none")))
                .contains("has no version");
        assertThat(api.stock(COD, "")).isEqualTo(before);
    }

    @Test
    @Order(4)
    void aSlipIsFlaggedAndAFailedFitLeavesTheLastGoodOneOutOfDate() throws Exception {
        List<String> events = api.listen("?stock=" + LiveApi.encoded(COD), "");
        LiveFeed.Observed last = feed.rows().stream()
                .filter(row -> row.series().equals("catch_weight"))
                .reduce((one, next) -> next)
                .orElseThrow();
        Path slip = Files.writeString(
                folder.resolve("slip.json"),
                new LiveFeed.Observed(last.series(), last.year(), last.age(), 1000 * last.value()).json(COD));
        assertThat(stock(0, "update", COD, slip))
                .contains("1 value changed", "about 1,000 times too large", "Spawning biomass", "Catch at F35%");
        int good = api.stock(COD, "").get("version").asInt();
        StringBuilder retractions = new StringBuilder("series,year,age,value\n");
        for (Survey survey : feed.data().surveys()) {
            IntStream.rangeClosed(
                            survey.index().years().first(),
                            survey.index().years().last())
                    .forEach(year -> IntStream.rangeClosed(
                                    survey.ages().first(), survey.ages().last())
                            .forEach(age -> retractions.append(survey.name() + "," + year + "," + age + ",NA\n")));
        }
        assertThat(stock(1, "update", COD, Files.writeString(folder.resolve("none.csv"), retractions)))
                .contains("no usable fit", "version " + good + " is still served");
        assertThat(stock(0, "list")).contains("failed, out of date");
        JsonNode json = api.stock(COD, "/versions/latest/assessment.json");
        assertThat(json.get("version").asInt()).isEqualTo(good);
        assertThat(json.get("out_of_date").asBoolean()).isTrue();
        Processes.await()
                .until(() -> events.stream()
                                .filter(line -> line.startsWith("data:{"))
                                .count()
                        == 2);
        assertThat(String.join("\n", events)).containsSubsequence("event:assessment", "unit-slip", "failed-fit");
        List<String> replayed = api.listen("", "-1");
        Processes.await().until(() -> replayed.stream().anyMatch(line -> line.contains("\"version\":1,")));
        assertThat(api.get("/q/metrics").body())
                .contains("otolith_stock_mohn_rho{", "otolith_stock_assessment_age_seconds{");
    }

    @Test
    @Order(5)
    void aPastVersionIsFetchedAndReproduced() throws Exception {
        Path out = folder.resolve("first");
        assertThat(stock(0, "show", COD, "--version", 1, "--out", out)).contains("OUT OF DATE");
        processes
                .otolith("assess", out.resolve("data"), "--out", folder.resolve("again"))
                .exitsWith(0);
        assertThat(out.resolve("estimates.csv")).hasSameTextualContentAs(folder.resolve("again/estimates.csv"));
        assertThat(out.resolve("standard-graphs.xml"))
                .hasSameTextualContentAs(folder.resolve("again/standard-graphs.xml"));
        assertThat(out.resolve("tables.xlsx")).isNotEmptyFile();
        assertThat(LiveApi.JSON
                        .readTree(out.resolve("assessment.json").toFile())
                        .get("inputs"))
                .isNotEmpty()
                .containsAll(LiveApi.JSON
                        .readTree(folder.resolve("again/assessment.json").toFile())
                        .get("inputs"));
        assertThat(processes
                        .otolith("--data", folder.resolve("data"), "stock", "list")
                        .exitsWith(0)
                        .out())
                .contains("Morue");
    }

    @Test
    @Order(6)
    void aFormRegistersAStockAndOpenApiDescribesTheRoutes() throws Exception {
        StringBuilder form = new StringBuilder();
        for (String file : List.of("catch.csv", "biology.csv", "surveys.csv")) {
            form.append("--cut\r\nContent-Disposition: form-data; name=\"files\"; filename=\"" + file + "\"\r\n\r\n")
                    .append(Files.readString(Path.of("../studies/example-stock", file)))
                    .append("\r\n");
        }
        String outside =
                "--cut\r\nContent-Disposition: form-data; name=\"files\"; filename=\"stock.yaml\"\r\n\r\ndata: "
                        + folder + "\r\n";
        assertThat(LiveApi.json(
                                api.post(
                                        "form",
                                        "multipart/form-data; boundary=cut",
                                        (form + outside + "--cut--\r\n").getBytes(StandardCharsets.UTF_8)),
                                400)
                        .toString())
                .contains("points outside");
        LiveApi.json(
                api.post(
                        "form",
                        "multipart/form-data; boundary=cut",
                        (form + "--cut--\r\n").getBytes(StandardCharsets.UTF_8)),
                202);
        assertThat(api.settled("form").at("/assessment/status").asText()).isEqualTo("converged");
        JsonNode paths = LiveApi.json(api.get("/q/openapi?format=json"), 200).get("paths");
        assertThat(paths.get("/api/stocks/{stock}/observations")
                        .at("/post/requestBody/content")
                        .fieldNames())
                .toIterable()
                .contains("text/csv", "application/json");
        assertThat(paths.has("/api/assessments/stocks/{stock}/versions")).isTrue();
    }

    @Test
    @Order(7)
    void theHistoryIsPlottedWithTheNameAsText() throws Exception {
        assertThat(stock(0, "history", COD, "--out", folder.resolve("history")))
                .contains("registration", "kafka", "skipped", "unit-slip");
        try (Chromium browser = new Chromium()) {
            Page page = browser.open(folder.resolve("history/history.html"));
            assertThat(page.textContent("h1")).isEqualTo(COD);
            assertThat(page.locator("#panels svg").count()).isGreaterThanOrEqualTo(4);
            assertThat(page.locator("#table tbody tr").count())
                    .isEqualTo(api.stock(COD, "/history/report.json")
                            .get("assessments")
                            .size());
            assertThat(browser.open(folder.resolve("first/report.html")).textContent("#warnings"))
                    .startsWith("Out of date");
            assertThat(browser.problems()).isEmpty();
        }
    }

    @Test
    @Order(8)
    void aFlagStaysUntilConfirmedAndAStockIsRenamedAndDeleted() throws Exception {
        Path example = Path.of("../studies/example-stock");
        Path rows = folder.resolve("rows.csv");
        stock(0, "add", "cdo", example);
        stock(0, "update", "cdo", Files.writeString(rows, "series;year;age;value\nspring;2024;2;172.210,5"));
        assertThat(stock(0, "update", "cdo", Files.writeString(rows, "series,year,age,value\nautumn,2010,3,50")))
                .containsOnlyOnce("confirm 'spring 2024 age 2'");
        assertThat(api.stock("cdo", "/versions/3/assessment.json")
                        .get("warnings")
                        .toString())
                .containsOnlyOnce("172,211");

        assertThat(stock(2, "rename", "cdo", "form")).contains("already");
        stock(0, "rename", "cdo", "cod");
        assertThat(stock(2, "history", "cdo")).contains("no stock");
        assertThat(api.stock("cod", "/versions/1/assessment.json").get("stock").asText())
                .isEqualTo("cod");
        assertThat(api.stock("cod", "").at("/assessment/flags/0/place").asText())
                .isEqualTo("spring 2024 age 2");
        assertThat(stock(0, "confirm", "cod", "spring", 2024, "age", 2))
                .contains("version 4")
                .doesNotContain("too large");

        assertThat(stock(0, "add", "cdo", feed.early())).contains("Stored version 1", "Version 1 by");
        served.process().process().destroyForcibly().waitFor();
        start();
        assertThat(api.stock("cod", "/versions").findValuesAsText("state"))
                .containsOnly("assessed")
                .hasSize(4);
        assertThat(api.file("cdo", "1", "estimates.csv")).isNotEqualTo(api.file("cod", "1", "estimates.csv"));

        renameAndDeleteOnItsPage();
        stock(0, "delete", "cdo");
        assertThat(stock(2, "delete", "cdo")).contains("no stock");
        assertThat(api.get("/api/assessments/stocks").body()).doesNotContain("\"cdo\"", "\"cod\"");
        Processes.await().until(() -> !api.get("/q/metrics").body().matches("(?s).*stock=\"c(od|do)\".*"));
    }

    private static void renameAndDeleteOnItsPage() throws Exception {
        api.observe("cod", "text/csv", "series,year,age,value\nspring,2024,2,99999");
        try (Chromium browser = new Chromium()) {
            Page page = browser.visit(api.reads());
            page.navigate(api.reads() + "/stock.html?name=cod");
            page.click("text=Confirm spring 2024 age 2");
            page.waitForSelector("#state:has-text('version 6')");
            page.click("#views >> text=Settings");
            page.fill("#new-name", "<b>ling");
            page.click("#rename button");
            page.waitForSelector("h1:has-text('<b>ling')");
            page.click("#views >> text=Settings");
            page.onDialog(Dialog::accept);
            page.click("#delete button");
            page.waitForURL("**/stocks.html");
        }
        assertThat(stock(0, "list")).doesNotContain("ling");
    }
}
