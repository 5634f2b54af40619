package org.otolith.system.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.access.Issuer;
import org.otolith.cli.OtolithCommand;
import org.otolith.system.support.BrokerProcesses;
import org.otolith.system.support.Chromium;
import org.otolith.system.support.Deployment;
import org.otolith.system.support.LiveApi;
import org.otolith.system.support.Processes;

/** Logs in at a real Keycloak, set up from the realm file in {@code deploy}. {@code benchmarks/faults} runs it. */
class KeycloakSuite {

    private static final String VERSION = "26.4.7";
    private static final String PASSWORD = UUID.randomUUID().toString();
    private static final int TOKEN_SECONDS = 5;
    private static final String RIGHTS = "async () => (await fetch('/api/session')).text()";

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    private static Path folder;

    private static Processes processes;
    private static String issuer;
    private static String otolith;

    @BeforeAll
    static void start() throws Exception {
        processes = new Processes(folder);
        List<String> free = BrokerProcesses.freeAddresses(2);
        issuer = "http://" + free.get(0) + "/realms/otolith";
        // Another host name, so that the browser takes the two for different sites.
        otolith = "http://" + free.get(1).replace("127.0.0.1", "localhost");

        processes
                .start(List.of(
                        "../mvnw",
                        "--quiet",
                        "--batch-mode",
                        "--non-recursive",
                        "--file",
                        "../pom.xml",
                        "org.apache.maven.plugins:maven-dependency-plugin:3.7.0:unpack",
                        "-Dartifact=org.keycloak:keycloak-quarkus-dist:" + VERSION + ":zip",
                        "-DoutputDirectory=" + folder,
                        "-DmarkersDirectory=" + folder))
                .exitsWith(0);
        Path home = folder.resolve("keycloak-" + VERSION);
        Files.writeString(Files.createDirectories(home.resolve("data/import")).resolve("otolith-realm.json"), realm());
        Processes.Running keycloak = processes.start(List.of(
                "env",
                "JAVA_OPTS_APPEND=-XX:TieredStopAtLevel=1",
                "sh",
                home + "/bin/kc.sh",
                "start-dev",
                "--import-realm",
                "--http-host=127.0.0.1",
                "--http-port=" + URI.create(issuer).getPort()));
        Processes.await()
                .atMost(Duration.ofMinutes(15))
                .until(() -> keycloak.out().contains("Listening on")
                        || !keycloak.process().isAlive());
        assertThat(keycloak.out() + keycloak.err()).contains("Listening on");

        List<String> options = new ArrayList<>(Processes.QUICK_START);
        options.addAll(List.of("-Dotolith.access.oidc.issuer=" + issuer, "-Dotolith.access.oidc.audience=otolith-api"));
        processes
                .otolithWith(
                        options,
                        "serve",
                        "--data",
                        folder.resolve("data"),
                        "--port",
                        URI.create(otolith).getPort(),
                        "--kafka-port",
                        0)
                .awaitText("Otolith is at (\\S+)\\s");
    }

    /** The shipped realm, at this test's address, with short-lived tokens and a user for each role. */
    private static String realm() throws IOException {
        ObjectNode realm =
                (ObjectNode) LiveApi.JSON.readTree(Files.readString(Path.of("../deploy/keycloak/otolith-realm.json"))
                        .replace("https://otolith.example.org", otolith));
        realm.put("accessTokenLifespan", TOKEN_SECONDS).put("oauth2DevicePollingInterval", 1);
        Map.of("writer", List.of("otolith-write"), "reader", List.of("otolith-read"), "visitor", List.of())
                .forEach((name, roles) -> realm.withArray("users")
                        .addPOJO(Map.of(
                                "username",
                                name,
                                "firstName",
                                name,
                                "lastName",
                                name,
                                "email",
                                name + "@example.org",
                                "enabled",
                                true,
                                "realmRoles",
                                roles,
                                "credentials",
                                List.of(Map.of("type", "password", "value", PASSWORD)))));
        return realm.toString();
    }

    @AfterAll
    static void stop() {
        processes.close();
    }

    private static void signIn(Page page, String user) {
        page.fill("#username", user);
        page.fill("#password", PASSWORD);
        page.click("#kc-login");
    }

    /** Runs the command with a home folder of this user's, and returns its exit status. */
    private static int command(String user, StringWriter said, String... args) {
        PrintWriter out = new PrintWriter(said, true);
        String[] all =
                Stream.concat(Stream.of(args), Stream.of("--server", otolith)).toArray(String[]::new);
        return OtolithCommand.execute(Map.of("HOME", folder.resolve(user).toString()), out, out, all);
    }

    /** The exit status, and all that the command said. */
    private static String command(String user, String... args) {
        StringWriter said = new StringWriter();
        return command(user, said, args) + ": " + said;
    }

    private static String logInByDevice(Browser browser, String user) throws Exception {
        StringWriter said = new StringWriter();
        CompletableFuture<Integer> status = CompletableFuture.supplyAsync(() -> command(user, said, "login"));
        Processes.await().until(() -> said.toString().contains("\n"));
        Matcher offer = Pattern.compile("Open (\\S+) and enter the code (\\S+)").matcher(said.toString());
        assertThat(offer.find()).as(said.toString()).isTrue();

        Page page = newPage(browser);
        page.navigate(offer.group(1));
        page.fill("[name=device_user_code]", offer.group(2));
        page.press("[name=device_user_code]", "Enter");
        signIn(page, user);
        page.click("[name=accept]");
        return status.get(3, TimeUnit.MINUTES) + ": " + said;
    }

    /** With no cookies. */
    private static Page newPage(Browser browser) {
        Page page = browser.newPage();
        page.setDefaultTimeout((double) Processes.PATIENCE.toMillis());
        return page;
    }

    @Test
    void keycloakAndTheCommand() throws Exception {
        try (Chromium chromium = new Chromium()) {
            assertThat(logInByDevice(chromium.browser(), "visitor"))
                    .startsWith("1: ")
                    .contains("grants that login no right");
            assertThat(logInByDevice(chromium.browser(), "reader"))
                    .startsWith("0: ")
                    .contains("the right to read.");
            assertThat(logInByDevice(chromium.browser(), "writer"))
                    .startsWith("0: ")
                    .contains("read and write");
        }
        assertThat(command("reader", "cancel", "none")).startsWith("1: ").contains("right to write");

        awaitExpiry(savedLogin("writer").get("token").asText());
        assertThat(command("writer", "cancel", "none")).startsWith("2: There is no run 'none'");

        String refreshToken = savedLogin("writer").get("refreshToken").asText();
        JsonNode renewed = new Issuer(issuer).renew("otolith", refreshToken);
        assertThat(status(renewed.get("access_token").asText())).isEqualTo(200);
        assertThat(status(renewed.get("id_token").asText())).as("an ID token").isEqualTo(401);

        assertThat(command("writer", "logout")).startsWith("0: Logged out");
        assertThat(new Issuer(issuer)
                        .renew("otolith", refreshToken)
                        .path("error")
                        .asText())
                .isEqualTo("invalid_grant");
    }

    @Test
    void keycloakAndThePages() throws Exception {
        try (Chromium chromium = new Chromium()) {
            Page page = newPage(chromium.browser());
            page.navigate(otolith);
            page.click("text=Log in with your organisation");
            signIn(page, "writer");
            page.waitForSelector("text=Log out");

            awaitExpiry(cookie(page, "otolith-session"));
            assertThat((String) page.evaluate(RIGHTS)).contains("\"write\":true");

            String refreshToken = cookie(page, "otolith-renewal");
            page.click("text=Log out");
            // Keycloak asks for a confirmation only if the user still has a session there.
            page.click("#kc-logout, :text('Log in with your organisation')");
            page.navigate(otolith + "/api/session/login");
            assertThat(page.isVisible("#password")).as("Keycloak asks again").isTrue();
            assertThat(new Issuer(issuer)
                            .renew("otolith", refreshToken)
                            .path("error")
                            .asText())
                    .isEqualTo("invalid_grant");
        }
    }

    private static String cookie(Page page, String name) {
        return page.context().cookies().stream()
                .filter(cookie -> cookie.name.equals(name))
                .findFirst()
                .orElseThrow()
                .value;
    }

    private static JsonNode savedLogin(String user) throws IOException {
        try (Stream<Path> logins = Files.list(folder.resolve(user + "/.config/otolith/logins"))) {
            return LiveApi.JSON.readTree(logins.findFirst().orElseThrow().toFile());
        }
    }

    private static void awaitExpiry(String token) {
        Processes.await().pollInterval(Duration.ofSeconds(2)).until(() -> status(token) == 401);
    }

    private static int status(String token) throws Exception {
        return Deployment.send(HttpRequest.newBuilder(URI.create(otolith + "/api/runs"))
                        .header("Authorization", "Bearer " + token))
                .statusCode();
    }
}
