package org.otolith.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.events.api.ProblemException;

class PolicyTest {

    private static final String READ = "r".repeat(32);
    private static final String WRITE = "w".repeat(32);
    private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");
    private static final AllowedHosts HOSTS = new AllowedHosts(List.of("https://Otolith.example.org:443/"));
    private static final Policy OPEN = new Policy(HOSTS, tokens(null, null, NOW), null);
    private static final Policy CLOSED = new Policy(HOSTS, tokens(READ, WRITE, NOW), null);

    private static Tokens tokens(String read, String write, Instant now) {
        return new Tokens(Optional.ofNullable(read), Optional.ofNullable(write), Clock.fixed(now, ZoneOffset.UTC));
    }

    private static int status(Policy policy, Call call) {
        try {
            policy.admit(call);
            return 200;
        } catch (ProblemException e) {
            return e.problem().status();
        }
    }

    private static Call call(String method, String path, String host, String... headers) {
        Map<String, String> byName = new HashMap<>();
        for (int i = 0; i < headers.length; i += 2) {
            byName.put(headers[i], headers[i + 1]);
        }
        return new Call(method, path, host, byName::get, byName.get("session"));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            localhost:8081,             ,                               200
            127.0.0.1,                  ,                               200
            [::1]:8081,                 http://[::1]:8081,              200
            localhost:8081,             http://localhost:8081,          200
            otolith.example.org,        https://otolith.example.org,    200
            localhost:8081,             http://localhost:3000,          403
            localhost:8081,             https://other.example,          403
            localhost:8081,             null,                           403
            otolith.example.org,        http://otolith.example.org,     403
            other.example:8081,         http://other.example:8081,      403
            127.0.0.1.other.example,    ,                               403
            localhost.other.example,    ,                               403
            '',                         ,                               403
            """)
    void answersOnlyItsOwnNamesAndPages(String host, String origin, int expected) {
        assertThat(status(OPEN, call("POST", "/api/studies", host, "Origin", origin)))
                .isEqualTo(expected);
        assertThat(status(OPEN, call("GET", "/api/runs", host, "Origin", origin)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"cross-site,document,200", "cross-site,image,403", "same-site,iframe,403", "same-origin,iframe,200"})
    void anotherSiteMayLinkButNotEmbed(String site, String destination, int expected) {
        Call call = call("GET", "/api/runs", "localhost", "Sec-Fetch-Site", site, "Sec-Fetch-Dest", destination);
        assertThat(status(OPEN, call)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            GET,    /api/runs,                      401, 200, 200
            HEAD,   /api/runs/a/report.html,        401, 200, 200
            POST,   /api/studies,                   401, 403, 200
            DELETE, /api/studies/a,                 401, 403, 200
            PUT,    /index.html,                    401, 403, 200
            GET,    /q/metrics,                     401, 200, 200
            GET,    /q/openapi,                     401, 200, 200
            GET,    /a-route-of-the-future,         401, 200, 200
            GET,    //api/runs/a/report.html,       401, 200, 200
            GET,    /./api/runs/a/report.html,      401, 200, 200
            GET,    /x/../api/runs/a/report.html,   401, 200, 200
            GET,    /%61pi/runs/a/report.html,      401, 200, 200
            GET,    /api;x/runs/a/report.html,      401, 200, 200
            GET,    /q/health/../../api/runs,       401, 200, 200
            GET,    /api/session/../runs,           401, 200, 200
            GET,    /q/health/ready,                200, 200, 200
            GET,    /,                              200, 200, 200
            GET,    /webjars/a/5.3.1/a.min.js,      200, 200, 200
            POST,   /api/session,                   200, 200, 200
            """)
    void readingAndWritingAreSeparateRights(String method, String path, int stranger, int reader, int writer) {
        assertThat(Stream.of(null, "Bearer " + READ + "r", "Bearer " + READ, "bearer " + WRITE))
                .map(header -> status(CLOSED, call(method, path, "localhost", "Authorization", header)))
                .containsExactly(stranger, stranger, reader, writer);
    }

    @Test
    void probesAndScrapesMayCallAProcessByItsOwnAddress() {
        String pod = "192.0.2.7:8083";
        assertThat(status(CLOSED, call("GET", "/q/health/live", pod))).isEqualTo(200);
        assertThat(status(CLOSED, call("GET", "/q/metrics", pod, "Authorization", "Bearer " + READ)))
                .isEqualTo(200);
        assertThat(status(CLOSED, call("GET", "/q/metrics", pod, "Authorization", "Bearer x")))
                .isEqualTo(401);
        assertThat(status(OPEN, call("GET", "/q/metrics", pod, "Authorization", "Bearer x")))
                .isEqualTo(403);
        assertThat(status(CLOSED, call("GET", "/api/runs", pod, "Authorization", "Bearer " + READ)))
                .isEqualTo(403);
    }

    @Test
    void aSessionKeepsItsRightUntilItExpiresOrTheTokenChanges() {
        String session = tokens(READ, WRITE, NOW).openSession(Permission.READ);
        Instant end = NOW.plus(Duration.ofHours(12));

        assertThat(session).doesNotContain(READ);
        assertThat(tokens(READ, WRITE, end.minusSeconds(1)).permissionOfSession(session))
                .contains(Permission.READ);
        assertThat(tokens(READ, WRITE, end).permissionOfSession(session)).isEmpty();
        assertThat(tokens(READ + "2", WRITE, NOW).permissionOfSession(session)).isEmpty();
        assertThat(tokens(READ, WRITE, NOW).permissionOfSession("9" + session)).isEmpty();
        assertThat(status(CLOSED, call("GET", "/api/runs", "localhost", "session", session)))
                .isEqualTo(200);
        assertThat(status(CLOSED, call("POST", "/api/studies", "localhost", "session", session)))
                .isEqualTo(403);
    }

    @Property(tries = 300, seed = "8")
    void nothingElseIsATokenOrASession(@ForAll String text) {
        assertThat(status(CLOSED, call("GET", "/api/runs", "localhost", "session", text)))
                .isEqualTo(401);
        assertThat(status(CLOSED, call("GET", "/api/runs", "localhost", "Authorization", "Bearer " + text)))
                .isEqualTo(401);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.0.0.0", "::", "192.0.2.1", "otolith.example.org"})
    void servesTheNetworkOnlyWithALoginOrWhenToldTo(String address) {
        assertThatThrownBy(() -> OPEN.checkListening(address, false))
                .hasMessageContaining("will not listen on " + address + " without authentication");
        assertThatCode(() -> {
                    OPEN.checkListening(address, true);
                    CLOSED.checkListening(address, false);
                    OPEN.checkListening("127.0.0.1", false);
                })
                .doesNotThrowAnyException();
    }

    @Test
    void refusesUnsafeSettingsWithoutQuotingATokenBack() {
        assertThatThrownBy(() -> tokens(null, "hunter2", NOW))
                .hasMessageContaining("write-token must be 32")
                .hasMessageNotContaining("hunter2");
        assertThatThrownBy(() -> tokens(READ, READ, NOW)).hasMessageContaining("are the same");
        assertThatThrownBy(() -> new AllowedHosts(List.of("otolith.example.org")))
                .hasMessageContaining("Write it like");
        assertThat(Stream.of("https://id.example/a", "http://127.0.0.1:1", "http://id.example", "id.example"))
                .map(Issuer::isProtected)
                .containsExactly(true, true, false, false);
    }
}
