package org.otolith.access;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.otolith.core.settings.Suggestions;
import org.otolith.events.UnavailableException;

/** The endpoints of an OpenID Connect provider, which are discovered when they are first needed. */
public final class Issuer {

    static final int TIMEOUT_MILLISECONDS = 10_000;

    private static final int MOST_BYTES = 1 << 20;

    private final String address;
    private volatile @Nullable JsonNode metadata;

    public Issuer(String address) {
        this.address = address;
    }

    /** Whether what is sent to the address is safe from others on the network. */
    static boolean isProtected(String address) {
        try {
            URI uri = URI.create(address);
            return uri.getHost() != null
                    && ("https".equals(uri.getScheme())
                            || ("http".equals(uri.getScheme()) && AllowedHosts.isLoopback(uri.getHost())));
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    /** The address of an endpoint, by its key in the provider's metadata. */
    String endpoint(String key) {
        JsonNode known = metadata();
        if (!isProtected(known.path(key).asText())) {
            throw unavailable("has no " + key + " that uses https");
        }
        return known.path(key).asText();
    }

    boolean offers(String endpoint) {
        return metadata().hasNonNull(endpoint);
    }

    private JsonNode metadata() {
        JsonNode known = metadata;
        if (known == null) {
            known = request(address.replaceFirst("/$", "") + "/.well-known/openid-configuration", null);
            if (!known.path("issuer").asText().equals(address)) {
                throw unavailable("does not name itself so. The issuer must match to the letter");
            }
            metadata = known;
        }
        return known;
    }

    /** The address of one of the provider's pages, with this query. */
    String page(String endpoint, Map<String, String> query) {
        String page = endpoint(endpoint);
        return page + (page.contains("?") ? "&" : "?") + encode(query);
    }

    /** Trades a refresh token for new tokens, or for a refusal. */
    public JsonNode renew(String clientId, String refreshToken) {
        return post(
                "token_endpoint",
                Map.of("grant_type", "refresh_token", "client_id", clientId, "refresh_token", refreshToken));
    }

    /** Has the provider cancel a refresh token (RFC 7009), if it offers to. */
    public void revoke(String clientId, String refreshToken) {
        if (offers("revocation_endpoint")) {
            JsonNode answer = post(
                    "revocation_endpoint",
                    Map.of("client_id", clientId, "token", refreshToken, "token_type_hint", "refresh_token"));
            if (answer.has("error") && !answer.path("error").asText().equals("invalid_token")) {
                throw unavailable("refused to cancel the login: "
                        + Suggestions.quote(answer.path("error").asText()));
            }
        }
    }

    /** Posts a form. OAuth's refusals are answers too, with an {@code error} field. */
    public JsonNode post(String endpoint, Map<String, String> form) {
        return request(endpoint(endpoint), encode(form));
    }

    private static String encode(Map<String, String> form) {
        return form.entrySet().stream()
                .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), StandardCharsets.UTF_8))
                .collect(Collectors.joining("&"));
    }

    private JsonNode request(String url, @Nullable String form) {
        if (!isProtected(url)) {
            throw unavailable("does not use https");
        }
        try {
            HttpURLConnection connection =
                    (HttpURLConnection) URI.create(url).toURL().openConnection();
            connection.setInstanceFollowRedirects(false);
            connection.setConnectTimeout(TIMEOUT_MILLISECONDS);
            connection.setReadTimeout(TIMEOUT_MILLISECONDS);
            connection.setRequestProperty("Accept", "application/json");
            if (form != null) {
                connection.setDoOutput(true);
                connection.getOutputStream().write(form.getBytes(StandardCharsets.UTF_8));
            }
            int status = connection.getResponseCode();
            boolean refusal = form != null && status / 100 == 4;
            try (InputStream body = refusal ? connection.getErrorStream() : connection.getInputStream()) {
                return new ObjectMapper().readTree(body == null ? new byte[0] : body.readNBytes(MOST_BYTES));
            }
        } catch (IOException e) {
            // The cause may quote the answer, and so a token.
            throw unavailable("gave no usable answer (" + e.getClass().getSimpleName() + ")");
        }
    }

    private UnavailableException unavailable(String what) {
        return new UnavailableException("The identity provider " + address + " " + what + ".", null);
    }
}
