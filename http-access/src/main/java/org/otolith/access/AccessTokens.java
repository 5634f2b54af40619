package org.otolith.access;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jose4j.jwa.AlgorithmConstraints;
import org.jose4j.jwt.consumer.InvalidJwtException;
import org.jose4j.jwt.consumer.JwtConsumer;
import org.jose4j.jwt.consumer.JwtConsumerBuilder;
import org.jose4j.keys.resolvers.VerificationKeyResolver;
import org.otolith.events.UnavailableException;

/** Checks an access token's signature, issuer, audience and expiry, and reads the right that its roles give. */
final class AccessTokens {

    private static final int CLOCK_SKEW_SECONDS = 30;
    /** Public-key signatures only: with a shared-key one, the published key itself could sign. */
    private static final String[] ALGORITHMS = {
        "RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "ES512", "EdDSA"
    };

    private final JwtConsumer consumer;
    private final String rolesClaim;

    AccessTokens(String issuer, String audience, String rolesClaim, VerificationKeyResolver keys) {
        this.consumer = new JwtConsumerBuilder()
                .setJwsAlgorithmConstraints(AlgorithmConstraints.ConstraintType.PERMIT, ALGORITHMS)
                .setVerificationKeyResolver(keys)
                .setExpectedIssuer(issuer)
                .setExpectedAudience(audience)
                .setRequireExpirationTime()
                .setAllowedClockSkewInSeconds(CLOCK_SKEW_SECONDS)
                .build();
        this.rolesClaim = rolesClaim;
    }

    /** Empty for a token that is not valid. The library's reason quotes the token, and so goes no further. */
    Optional<Permission> permissionOf(String token) {
        try {
            Map<String, Object> claims = consumer.processToClaims(token).getClaimsMap();
            // An ID token is for the client, whose id may also be the audience. Keycloak marks it, and others give it
            // this hash.
            if ("ID".equals(claims.get("typ")) || claims.containsKey("at_hash")) {
                return Optional.empty();
            }
            Collection<?> roles = roles(claims);
            if (roles.contains("otolith-write")) {
                return Optional.of(Permission.WRITE);
            }
            return Optional.of(roles.contains("otolith-read") ? Permission.READ : Permission.NONE);
        } catch (InvalidJwtException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof IOException) {
                    throw new UnavailableException("The identity provider's keys could not be fetched.", null);
                }
            }
            return Optional.empty();
        }
    }

    /** A claim's own name may have dots, as one that is a web address does. */
    private Collection<?> roles(Map<String, Object> claims) {
        Object value = claims;
        for (String key : claims.containsKey(rolesClaim) ? List.of(rolesClaim) : List.of(rolesClaim.split("\\."))) {
            value = value instanceof Map<?, ?> object ? object.get(key) : null;
        }
        if (value instanceof String words) {
            return List.of(words.split(" "));
        }
        return value instanceof Collection<?> list ? list : List.of();
    }
}
