package org.otolith.access;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.arc.properties.UnlessBuildProperty;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jose4j.http.Get;
import org.jose4j.jwk.HttpsJwks;
import org.jose4j.keys.resolvers.HttpsJwksVerificationKeyResolver;
import org.jspecify.annotations.Nullable;
import org.otolith.core.settings.Suggestions;
import org.otolith.events.api.ProblemException;

/**
 * The OpenID Connect provider of the settings; browsers log in by the code flow with PKCE (RFC 7636). No user calls the
 * estimator, so its native image is spared all this.
 *
 * <p>Quarkus's OIDC extension is not used. With a public client it needs a further secret, shared by all processes, to seal its
 * cookies; and it has no device flow, so the command would still need {@link Issuer}.
 */
@ApplicationScoped
@UnlessBuildProperty(name = "quarkus.application.name", stringValue = "otolith-estimator")
class OidcProvider implements IdentityProvider {

    /** A token with an unknown key has the keys fetched again, but no more often than this. */
    private static final Duration REFETCH_PAUSE = Duration.ofSeconds(10);

    /** A page sends several requests at once, and some providers take a refresh token only once. They share one renewal. */
    private static final Duration RENEWAL_MEMORY = Duration.ofSeconds(10);

    private record Renewal(Grant grant, Instant time) {}

    private final Map<String, Renewal> renewals = new ConcurrentHashMap<>();
    private final AccessSettings.Oidc settings;
    private final Issuer issuer;
    private volatile @Nullable AccessTokens tokens;

    OidcProvider(AccessSettings settings) {
        this.settings = settings.oidc();
        this.issuer = new Issuer(this.settings.issuer().orElseThrow());
    }

    @Override
    public Optional<Permission> permissionOf(String accessToken) {
        AccessTokens known = tokens;
        if (known == null) {
            known = new AccessTokens(
                    settings.issuer().orElseThrow(),
                    settings.audience(),
                    settings.rolesClaim(),
                    new HttpsJwksVerificationKeyResolver(keys()));
            tokens = known;
        }
        return known.permissionOf(accessToken);
    }

    private HttpsJwks keys() {
        Get get = new Get();
        get.setConnectTimeout(Issuer.TIMEOUT_MILLISECONDS);
        get.setReadTimeout(Issuer.TIMEOUT_MILLISECONDS);
        get.setRetries(0);
        HttpsJwks keys = new HttpsJwks(issuer.endpoint("jwks_uri"));
        keys.setSimpleHttpGet(get);
        keys.setRefreshReprieveThreshold(REFETCH_PAUSE.toMillis());
        keys.setRetainCacheOnErrorDuration(REFETCH_PAUSE.toSeconds());
        return keys;
    }

    @Override
    public String loginPage(String callback, String state, String verifier) {
        return issuer.page(
                "authorization_endpoint",
                Pkce.challenging(
                        verifier,
                        Map.of(
                                "response_type",
                                "code",
                                "client_id",
                                settings.clientId(),
                                "scope",
                                settings.scope(),
                                "redirect_uri",
                                callback,
                                "state",
                                state)));
    }

    @Override
    public Grant redeem(String code, String callback, String verifier) {
        JsonNode answer = issuer.post(
                "token_endpoint",
                Map.of(
                        "grant_type", "authorization_code",
                        "client_id", settings.clientId(),
                        "code", code,
                        "redirect_uri", callback,
                        "code_verifier", verifier));
        if (!answer.hasNonNull("access_token")) {
            throw new ProblemException(
                    401,
                    "Login failed",
                    "The identity provider refused: "
                            + Suggestions.quote(answer.path("error").asText()) + ".");
        }
        return grant(answer, "");
    }

    private static Grant grant(JsonNode answer, String earlierRefreshToken) {
        return new Grant(
                answer.path("access_token").asText(),
                answer.path("refresh_token").asText(earlierRefreshToken));
    }

    @Override
    public Optional<Grant> renew(String refreshToken) {
        renewals.values()
                .removeIf(renewal -> renewal.time().plus(RENEWAL_MEMORY).isBefore(Instant.now()));
        return Optional.ofNullable(renewals.computeIfAbsent(refreshToken, token -> {
                    JsonNode answer = issuer.renew(settings.clientId(), token);
                    return answer.hasNonNull("access_token") ? new Renewal(grant(answer, token), Instant.now()) : null;
                }))
                .map(Renewal::grant);
    }

    @Override
    public void revoke(String refreshToken) {
        renewals.remove(refreshToken);
        issuer.revoke(settings.clientId(), refreshToken);
    }

    @Override
    public Optional<String> logoutPage(String home) {
        return Optional.of("end_session_endpoint")
                .filter(issuer::offers)
                .map(page ->
                        issuer.page(page, Map.of("client_id", settings.clientId(), "post_logout_redirect_uri", home)));
    }
}
