package org.otolith.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.otolith.access.Issuer;
import org.otolith.events.UnavailableException;
import org.otolith.events.api.Session;

/**
 * A token for a deployment and, where an identity provider gave it, what is needed to renew it.
 *
 * @param renewAt in seconds since 1970
 */
record Login(
        String token, Session.@Nullable Oidc oidc, @Nullable String refreshToken, long renewAt) {

    private static final long USUAL_SECONDS = 300;

    static Login withToken(String token) {
        return new Login(token, null, null, Long.MAX_VALUE);
    }

    /** From the token endpoint's answer. It is renewed at half its life, so that no request carries a stale one. */
    static Login granted(JsonNode answer, Session.Oidc oidc, @Nullable String earlierRefreshToken) {
        return new Login(
                answer.path("access_token").asText(),
                oidc,
                answer.path("refresh_token").asText(earlierRefreshToken),
                Instant.now().getEpochSecond() + answer.path("expires_in").asLong(USUAL_SECONDS) / 2);
    }

    /** This login while it is fresh, or cannot be renewed; the service then says whether it still holds. */
    Login renewed() {
        if (oidc == null || refreshToken == null || Instant.now().getEpochSecond() < renewAt) {
            return this;
        }
        try {
            JsonNode answer = new Issuer(oidc.issuer()).renew(oidc.clientId(), refreshToken);
            return answer.hasNonNull("access_token") ? granted(answer, oidc, refreshToken) : this;
        } catch (UnavailableException e) {
            throw new UnreachableException(String.valueOf(e.getMessage()));
        }
    }

    /** Has the provider end this login, so that no copy of it can be renewed. */
    void revoke() {
        if (oidc != null && refreshToken != null) {
            new Issuer(oidc.issuer()).revoke(oidc.clientId(), refreshToken);
        }
    }

    @Override
    public String toString() {
        return "a login";
    }
}
