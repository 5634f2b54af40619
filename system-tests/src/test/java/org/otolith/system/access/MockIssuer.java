package org.otolith.system.access;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jose4j.jwk.EcJwkGenerator;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.PublicJsonWebKey;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.keys.EllipticCurves;
import org.jose4j.lang.HashUtil;
import org.jose4j.lang.JoseException;

/** An OpenID Connect provider on loopback, at which everyone who asks is a writer. Like Keycloak, it wants PKCE in both flows. */
final class MockIssuer implements AutoCloseable {

    private final HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    private final PublicJsonWebKey key = EcJwkGenerator.generateJwk(EllipticCurves.P256);
    private final List<String> grants = new CopyOnWriteArrayList<>();
    private final Set<String> refreshTokens = ConcurrentHashMap.newKeySet();
    private Map<String, String> authorization = Map.of();
    private int polls;

    MockIssuer() throws IOException, JoseException {
        serve(
                "/.well-known/openid-configuration",
                form -> Map.of(
                        "issuer",
                        address(),
                        "jwks_uri",
                        address() + "/keys",
                        "authorization_endpoint",
                        address() + "/authorize",
                        "device_authorization_endpoint",
                        address() + "/device",
                        "revocation_endpoint",
                        address() + "/revoke",
                        "end_session_endpoint",
                        address() + "/logout",
                        "token_endpoint",
                        address() + "/token"));
        serve("/device", form -> {
            authorization = form;
            return Map.of(
                    "device_code",
                    "d",
                    "user_code",
                    "ABCD",
                    "verification_uri",
                    address(),
                    "expires_in",
                    180,
                    "interval",
                    1);
        });
        serve("/revoke", form -> {
            refreshTokens.remove(form.get("token"));
            return Map.of();
        });
        serve("/token", this::grant);
        server.createContext(
                "/keys", exchange -> answer(exchange, 200, "application/json", new JsonWebKeySet(key).toJson()));
        server.createContext("/authorize", exchange -> {
            authorization = form(exchange.getRequestURI().getRawQuery());
            String back = authorization.get("redirect_uri") + "?code=c&state=" + authorization.get("state");
            answer(exchange, 200, "text/html", "<link rel=icon href='data:,'><a href='" + back + "'>Sign in</a>");
        });
        server.start();
    }

    String address() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** The types of the grants made so far. */
    List<String> grants() {
        return grants;
    }

    /** Those that have been neither used nor revoked. */
    Set<String> refreshTokens() {
        return refreshTokens;
    }

    String token(String role) {
        JwtClaims claims = new JwtClaims();
        claims.setIssuer(address());
        claims.setAudience("otolith");
        claims.setExpirationTimeMinutesInTheFuture(60);
        claims.setStringListClaim("roles", role);
        JsonWebSignature signature = new JsonWebSignature();
        signature.setAlgorithmHeaderValue("ES256");
        signature.setPayload(claims.toJson());
        signature.setKey(key.getPrivateKey());
        try {
            return signature.getCompactSerialization();
        } catch (JoseException e) {
            throw new IllegalStateException(e);
        }
    }

    private Map<String, ?> grant(Map<String, String> form) {
        String type = form.get("grant_type");
        if (type.endsWith("device_code") && polls++ == 0) {
            return Map.of("error", "authorization_pending");
        }
        boolean proven = switch (type) {
            case "authorization_code" ->
                challenge(form.get("code_verifier")).equals(authorization.get("code_challenge"))
                        && form.get("redirect_uri").equals(authorization.get("redirect_uri"));
            case "refresh_token" -> refreshTokens.remove(form.get("refresh_token"));
            default ->
                form.get("device_code").equals("d")
                        && challenge(form.getOrDefault("code_verifier", ""))
                                .equals(authorization.get("code_challenge"));
        };
        if (!proven || !form.get("client_id").equals("otolith")) {
            return Map.of("error", "invalid_grant");
        }
        grants.add(type);
        // A first token is due for renewal at once.
        int life = type.equals("refresh_token") ? 3600 : 0;
        String refreshToken = UUID.randomUUID().toString();
        refreshTokens.add(refreshToken);
        return Map.of("access_token", token("otolith-write"), "refresh_token", refreshToken, "expires_in", life);
    }

    private static String challenge(String verifier) {
        byte[] digest = HashUtil.getMessageDigest("SHA-256").digest(verifier.getBytes(StandardCharsets.US_ASCII));
        return Base64.getUrlEncoder().withoutPadding().encodeToString(digest);
    }

    private void serve(String path, Function<Map<String, String>, Map<String, ?>> route) {
        server.createContext(path, exchange -> {
            Map<String, ?> body =
                    route.apply(form(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8)));
            answer(
                    exchange,
                    body.containsKey("error") ? 400 : 200,
                    "application/json",
                    new ObjectMapper().writeValueAsString(body));
        });
    }

    private static Map<String, String> form(String encoded) {
        return Stream.of(encoded.split("&"))
                .map(field -> field.split("=", 2))
                .filter(field -> field.length == 2)
                .collect(Collectors.toMap(
                        field -> field[0], field -> URLDecoder.decode(field[1], StandardCharsets.UTF_8)));
    }

    private static void answer(HttpExchange exchange, int status, String type, String body) throws IOException {
        try (exchange) {
            exchange.getResponseHeaders().set("Content-Type", type);
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(body.getBytes(StandardCharsets.UTF_8));
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
