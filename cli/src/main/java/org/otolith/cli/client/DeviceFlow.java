package org.otolith.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.function.Consumer;
import org.otolith.access.Issuer;
import org.otolith.access.Pkce;
import org.otolith.events.UnavailableException;
import org.otolith.events.api.Session;

/** Logs in at an identity provider through a browser on any machine (RFC 8628). */
final class DeviceFlow {

    private static final long USUAL_INTERVAL_SECONDS = 5;

    private DeviceFlow() {}

    static Login logIn(Session.Oidc oidc, Consumer<String> notes) {
        Issuer issuer = new Issuer(oidc.issuer());
        String verifier = Pkce.secret();
        try {
            JsonNode offer = issuer.post(
                    "device_authorization_endpoint",
                    Pkce.challenging(verifier, Map.of("client_id", oidc.clientId(), "scope", oidc.scope())));
            if (!offer.hasNonNull("device_code")) {
                throw refused(offer);
            }
            notes.accept("Open " + printable(offer.path("verification_uri")) + " and enter the code "
                    + printable(offer.path("user_code")));
            return Login.granted(awaitGrant(issuer, oidc, offer, verifier), oidc, null);
        } catch (UnavailableException e) {
            throw new WorkFailedException(String.valueOf(e.getMessage()));
        }
    }

    private static JsonNode awaitGrant(Issuer issuer, Session.Oidc oidc, JsonNode offer, String verifier) {
        Instant expiry = Instant.now().plusSeconds(offer.path("expires_in").asLong());
        long interval = Math.max(1, offer.path("interval").asLong(USUAL_INTERVAL_SECONDS));
        Map<String, String> form = Map.of(
                "grant_type",
                "urn:ietf:params:oauth:grant-type:device_code",
                "client_id",
                oidc.clientId(),
                "code_verifier",
                verifier,
                "device_code",
                offer.path("device_code").asText());
        while (Instant.now().isBefore(expiry)) {
            Pause.of(Duration.ofSeconds(interval));
            JsonNode answer = issuer.post("token_endpoint", form);
            if (answer.hasNonNull("access_token")) {
                return answer;
            }
            String error = answer.path("error").asText();
            if (error.equals("slow_down")) {
                interval += USUAL_INTERVAL_SECONDS;
            } else if (!error.equals("authorization_pending")) {
                throw refused(answer);
            }
        }
        throw new WorkFailedException("The code was not entered in time. Log in again.");
    }

    private static WorkFailedException refused(JsonNode answer) {
        return new WorkFailedException("The identity provider refused: " + printable(answer.path("error")) + ".");
    }

    private static String printable(JsonNode text) {
        return text.asText().replaceAll("\\p{Cc}", " ");
    }
}
