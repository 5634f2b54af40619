package org.otolith.system.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.microsoft.playwright.Page;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.cli.OtolithCommand;
import org.otolith.system.deployment.Manifests;
import org.otolith.system.deployment.TopicSpec;
import org.otolith.system.support.Chromium;
import org.otolith.system.support.Expected;
import org.otolith.system.support.Processes;
import org.otolith.system.support.TestBroker;

/** Services as processes of their own, with tokens and OIDC. With no simulator, runs stay queued. */
class GuardedServicesIT {

    private static final String READ = "read-" + UUID.randomUUID();
    private static final String WRITE = "write-" + UUID.randomUUID();
    private static final int PARTITIONS = 2;
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @TempDir
    private static Path folder;

    private static TestBroker broker;
    private static MockIssuer issuer;
    private static Processes processes;
    private static List<Processes.Running> services;
    private static String scenario;
    private static String aggregator;
    private static String estimator;
    private static String run;

    @BeforeAll
    static void startServices() throws Exception {
        broker = TestBroker.start(folder.resolve("kafka"));
        issuer = new MockIssuer();
        processes = new Processes(folder);
        Path settings = Files.write(
                folder.resolve("site.properties"),
                List.of(
                        "otolith.access.read-token=" + READ,
                        "otolith.access.write-token=" + WRITE,
                        "otolith.access.oidc.issuer=" + issuer.address(),
                        "otolith.access.public-url=https://otolith.example.org",
                        "otolith.limits.queued-runs=1",
                        "otolith.topics.partitions=" + PARTITIONS));
        String locations = "quarkus.config.locations=" + settings.toUri();
        services = List.of(
                processes.service("scenario", broker.address(), locations),
                processes.service(
                        "aggregator",
                        broker.address(),
                        locations,
                        "otolith.aggregator.state-dir=" + folder.resolve("state")),
                processes.service("estimator", broker.address(), locations),
                // It takes no plans, so the run below stays unfinished and fills the queue.
                processes.service(
                        "simulator",
                        broker.address(),
                        locations,
                        "mp.messaging.incoming.simulator-plans.enabled=false"));
        scenario = "http://localhost:" + services.get(0).awaitText("Listening on: \\S+:(\\d+)");
        aggregator = "http://localhost:" + services.get(1).awaitText("Listening on: \\S+:(\\d+)");
        estimator = "http://localhost:" + services.get(2).awaitText("Listening on: \\S+:(\\d+)");
        run = new ObjectMapper()
                .readTree(submit("", BodyPublishers.ofFile(Expected.SHORT)).body())
                .get("id")
                .asText();
        Processes.await()
                .until(() -> send("GET", aggregator + "/api/runs/" + run, READ).statusCode() == 200);
    }

    @AfterAll
    static void stopServices() throws IOException {
        processes.close();
        issuer.close();
        broker.close();
        for (Processes.Running service : services) {
            assertThat(service.out() + service.err()).as("the log").doesNotContain(READ, WRITE, "eyJ");
        }
    }

    private static HttpResponse<String> send(
            String method, String url, String token, BodyPublisher body, String... headers) throws Exception {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(url)).method(method, body).timeout(Processes.PATIENCE);
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        if (headers.length > 0) {
            request.headers(headers);
        }
        return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    private static HttpResponse<String> send(String method, String url, String token, String... headers)
            throws Exception {
        return send(method, url, token, BodyPublishers.noBody(), headers);
    }

    private static HttpResponse<String> submit(String query, BodyPublisher study) throws Exception {
        return send("POST", scenario + "/api/studies" + query, WRITE, study, "Content-Type", "application/yaml");
    }

    private static HttpResponse<String> submit(String study) throws Exception {
        return submit("", BodyPublishers.ofString(study));
    }

    private static BodyPublisher inChunks(byte[] body) {
        return BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body));
    }

    private static void assertProblem(HttpResponse<String> response, int status, String words) {
        assertThat(response.body()).contains("\"status\":" + status, words);
        assertThat(response.statusCode()).isEqualTo(status);
        assertThat(response.headers().firstValue("Content-Type").orElseThrow()).startsWith("application/problem+json");
    }

    /** Java's clients let no one choose the Host header. */
    private static String underName(String host, String request) throws IOException {
        try (Socket socket = new Socket("127.0.0.1", URI.create(aggregator).getPort())) {
            String head = request + " HTTP/1.1\r\nHost: " + host + "\r\nAuthorization: Bearer " + READ
                    + "\r\nConnection: close\r\n\r\n";
            socket.getOutputStream().write(head.getBytes(StandardCharsets.US_ASCII));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    /** The exit status, and all that the command said. */
    private static String otolith(Map<String, String> environment, String... args) {
        StringWriter said = new StringWriter();
        PrintWriter out = new PrintWriter(said, true);
        String[] all = Stream.concat(Stream.of(args), Stream.of("--server", scenario, "--aggregator", aggregator))
                .toArray(String[]::new);
        return OtolithCommand.execute(environment, out, out, all) + ": " + said;
    }

    @Test
    void aServiceWithoutAuthenticationRefusesTheNetwork() throws Exception {
        // An address kept for documentation, which no machine has and so none could open.
        Processes.Running refused = processes
                .service("estimator", broker.address(), "quarkus.http.host=192.0.2.1")
                .exitsWith(1);
        assertThat(refused.out() + refused.err())
                .contains("will not listen on 192.0.2.1 without authentication")
                .doesNotContain("Listening on", "\tat ");
    }

    /** No service names the filter, which is found as a bean. One that lacked it would still compile, and be open. */
    @Test
    void allFourServicesRefuseACallWithoutAToken() throws Exception {
        assertThat(services).hasSize(4);
        for (Processes.Running service : services) {
            String metrics = "http://localhost:" + service.awaitText("Listening on: \\S+:(\\d+)") + "/q/metrics";
            assertProblem(send("GET", metrics, null), 401, "needs a login");
            assertThat(send("GET", metrics, READ).statusCode()).isEqualTo(200);
        }
    }

    @Test
    void rightsComeFromTokensAndFromTheProvider() throws Exception {
        assertProblem(send("GET", aggregator + "/api/runs", null), 401, "needs a login");
        assertProblem(send("GET", aggregator + "/q/metrics", null), 401, "needs a login");
        assertProblem(send("GET", aggregator + "/api/runs", issuer.token("visitor")), 403, "right to read");
        assertThat(send("GET", scenario + "/q/health/live", null).statusCode()).isEqualTo(200);
        for (String reader : List.of(READ, issuer.token("otolith-read"))) {
            assertThat(send("GET", aggregator + "/api/runs", reader).body()).contains(run);
            assertThat(send("GET", aggregator + "/q/metrics", reader).statusCode())
                    .isEqualTo(200);
            assertProblem(send("DELETE", scenario + "/api/studies/" + run, reader), 403, "right to write");
        }
        assertProblem(
                send("DELETE", scenario + "/api/studies/none", issuer.token("otolith-write")), 404, "no run 'none'");
    }

    @Test
    void theEstimatorIsGuardedTooAndTakesTokensOnly() throws Exception {
        assertThat(send("GET", estimator + "/q/metrics", READ).statusCode()).isEqualTo(200);
        assertProblem(send("GET", estimator + "/q/metrics", issuer.token("otolith-read")), 401, "is wrong");
        assertProblem(send("GET", estimator + "/api/runs", READ), 404, "no such route");
        assertThat(send("GET", estimator + "/q/health/started", null).statusCode())
                .isEqualTo(200);
    }

    @Test
    void theManifestsTopicsAreThoseThatTheServicesCreate() throws Exception {
        assertThat(TopicSpec.in(Manifests.render("base"), PARTITIONS)).isEqualTo(TopicSpec.on(broker.address()));
    }

    @Test
    void otherOriginsAndNamesAreTurnedAway() throws Exception {
        assertProblem(
                send("DELETE", scenario + "/api/studies/" + run, WRITE, "Origin", "https://other.example"),
                403,
                "another origin");
        assertThat(underName("other.example", "GET /api/runs"))
                .startsWith("HTTP/1.1 403")
                .contains("public-url");
        assertThat(underName("otolith.example.org", "POST /api/session"))
                .startsWith("HTTP/1.1 200")
                .containsIgnoringCase("; Secure; HttpOnly; SameSite=Strict");
    }

    @Test
    void aCookieFromOneServiceOpensTheOther() throws Exception {
        assertThat(send("GET", aggregator + "/api/session", null).body())
                .contains("\"read\":false", "\"login\":[\"token\",\"oidc\"]");
        assertProblem(send("POST", aggregator + "/api/session", "wrong"), 401, "is wrong");
        assertProblem(
                send("GET", aggregator + "/api/session/callback?code=c&state=s", null),
                401,
                "not started in this browser");
        String cookie = send("POST", aggregator + "/api/session", WRITE)
                .headers()
                .firstValue("Set-Cookie")
                .orElseThrow()
                .split(";")[0];
        assertProblem(send("DELETE", scenario + "/api/studies/none", null, "Cookie", cookie), 404, "no run 'none'");
    }

    @Test
    void everyLimitAndMistakeGetsAProblem() throws Exception {
        String study = Files.readString(Expected.SHORT);
        byte[] tooLarge = new byte[11 << 20];
        assertProblem(submit("", BodyPublishers.ofByteArray(tooLarge)), 413, "limit of 10,240 KB");
        assertProblem(submit("", inChunks(tooLarge)), 413, "limit of 10,240 KB");
        assertProblem(submit("#".repeat(300_000)), 400, "limit of 256 KB");
        assertProblem(submit("[".repeat(10_000)), 400, "nested more than 20 deep");
        String aliases = IntStream.range(1, 12)
                .mapToObj(level -> "a" + level + ": &a" + level + " [" + ("*a" + (level - 1) + ", ").repeat(9) + "]\n")
                .collect(Collectors.joining("", "a0: &a0 x\n", ""));
        assertProblem(submit(aliases), 400, "more than 200000 values");
        assertProblem(
                submit("?replicates=90000", BodyPublishers.ofFile(Expected.WALLEYE)), 400, "fits, over the limit");
        assertProblem(submit(study.replace("seed: 1", "seed: 2")), 429, "limit of 1 unfinished runs");
        assertThat(submit("", inChunks(Files.readAllBytes(Expected.SHORT))).body())
                .contains(run, "\"resumed\":true");

        assertProblem(send("GET", scenario + "/api/nothing", READ), 404, "no such route");
        assertProblem(send("GET", scenario + "/q/nothing", READ), 404, "no such route");
        assertProblem(send("PUT", aggregator + "/api/runs", WRITE), 405, "that method");
        assertProblem(
                send(
                        "POST",
                        scenario + "/api/studies",
                        WRITE,
                        BodyPublishers.ofString(study),
                        "Content-Type",
                        "text/plain"),
                415,
                "that type");
    }

    @Test
    void anArchiveThatExpandsTooFarGetsAProblem() throws Exception {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(archive)) {
            zip.putNextEntry(new ZipEntry("catch.csv"));
            zip.write(new byte[33 << 20]);
        }
        BodyPublisher body = BodyPublishers.ofByteArray(archive.toByteArray());
        assertProblem(
                send("POST", scenario + "/api/stocks/a", WRITE, body, "Content-Type", "application/zip"), 400, "32 MB");
    }

    @Test
    void aStudyCannotReadTheServersFiles() throws Exception {
        Path file = Files.writeString(folder.resolve("private.yaml"), "0.123456\n");
        for (String value : List.of(
                file.toString(),
                "!include " + file,
                "{file: " + file + "}",
                file.toUri().toString())) {
            HttpResponse<String> answer = submit(
                    Files.readString(Expected.SHORT).replace("natural_mortality: 0.2", "natural_mortality: " + value));
            assertProblem(answer, 400, "study:14: ");
            assertThat(answer.body()).doesNotContain("0.123456");
        }
    }

    @Test
    void theCommandLogsIn() throws Exception {
        Map<String, String> home = Map.of("HOME", folder.resolve("home").toString());
        Path file = Files.writeString(folder.resolve("token"), READ + "\n");
        assertThat(otolith(home, "runs")).startsWith("1: ").contains("needs a login", "otolith login");
        assertThat(otolith(Map.of("OTOLITH_TOKEN_FILE", file.toString()), "runs"))
                .startsWith("0: ")
                .contains(run);
        assertThat(otolith(Map.of("OTOLITH_TOKEN", READ), "cancel", run))
                .startsWith("1: ")
                .contains("right to write");

        issuer.grants().clear();
        assertThat(otolith(home, "login")).startsWith("0: ").contains("ABCD", "read and write");
        assertThat(otolith(home, "runs")).startsWith("0: ").contains(run);
        assertThat(otolith(home, "cancel", "none")).startsWith("2: There is no run 'none'");
        assertThat(issuer.grants()).containsOnlyOnce("refresh_token");
        try (Stream<Path> logins = Files.list(folder.resolve("home/.config/otolith/logins"))) {
            assertThat(Files.getPosixFilePermissions(logins.findFirst().orElseThrow()))
                    .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        }
        assertThat(otolith(home, "logout")).startsWith("0: Logged out");
        assertThat(issuer.refreshTokens()).isEmpty();
        assertThat(otolith(home, "runs")).startsWith("1: ");
    }

    @Test
    void aBrowserLogsInAtTheProviderAndOpensAReport() throws Exception {
        try (Chromium browser = new Chromium()) {
            Page page = browser.open(Files.writeString(folder.resolve("link.html"), "<p>Start"));
            page.navigate(aggregator + "/api/session/login");
            page.click("a");
            page.waitForURL(aggregator + "/");
            String session = "async method => (await fetch('/api/session', {method})).text()";
            assertThat((String) page.evaluate(session, "GET")).contains("\"write\":true");
            assertThat(page.evaluate("document.cookie")).isEqualTo("");

            page.evaluate("path => { location = path }", "/api/runs/" + run + "/report.html");
            page.waitForSelector("#footer:not(:empty)");
            assertThat(page.evaluate("origin")).as("the report's sandbox").isEqualTo("null");

            page.navigate(aggregator + "/");
            // A token that no longer holds is renewed in the course of a request.
            page.context()
                    .addCookies(page.context().cookies().stream()
                            .filter(cookie -> cookie.name.equals("otolith-session"))
                            .peek(cookie -> cookie.value = "no.longer.valid")
                            .toList());
            assertThat((String) page.evaluate(session, "GET")).contains("\"write\":true");
            page.evaluate(session, "DELETE");
            assertThat(issuer.refreshTokens()).isEmpty();
            assertThat((String) page.evaluate(session, "GET")).contains("\"read\":false");
        }
    }
}
