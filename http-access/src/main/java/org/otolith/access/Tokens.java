package org.otolith.access;

import io.quarkus.runtime.configuration.ConfigurationException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Clock;
import java.time.Duration;
import java.util.Base64;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * The shared tokens of a small site, and the browser sessions that they open. A session is its time of expiry, signed
 * with the token. So any service that knows the token can check it, and changing the token ends it.
 */
final class Tokens {

    static final Duration SESSION_LENGTH = Duration.ofHours(12);

    private static final Pattern WELL_FORMED = Pattern.compile("[!-~]{32,512}");
    private static final Pattern SESSION = Pattern.compile("(\\d{1,12})\\.[\\w-]+");
    private static final String HMAC = "HmacSHA256";

    private final Map<Permission, String> tokens = new EnumMap<>(Permission.class);
    private final Clock clock;

    Tokens(Optional<String> read, Optional<String> write, Clock clock) {
        read.ifPresent(token -> tokens.put(Permission.READ, checked("read-token", token)));
        write.ifPresent(token -> tokens.put(Permission.WRITE, checked("write-token", token)));
        if (Set.copyOf(tokens.values()).size() < tokens.size()) {
            throw new ConfigurationException(
                    "otolith.access.read-token and write-token are the same, so readers could write. Change one.");
        }
        this.clock = clock;
    }

    private static String checked(String setting, String token) {
        if (!WELL_FORMED.matcher(token.strip()).matches()) {
            throw new ConfigurationException("otolith.access." + setting
                    + " must be 32 to 512 ASCII characters with no spaces. Make one with 'openssl rand -hex 32'.");
        }
        return token.strip();
    }

    boolean areSet() {
        return !tokens.isEmpty();
    }

    Optional<Permission> permissionOfToken(String given) {
        return match(given, token -> token);
    }

    String openSession(Permission right) {
        return session(
                Objects.requireNonNull(tokens.get(right)),
                clock.instant().plus(SESSION_LENGTH).getEpochSecond());
    }

    Optional<Permission> permissionOfSession(String given) {
        Matcher parts = SESSION.matcher(given);
        long expiry = parts.matches() ? Long.parseLong(parts.group(1)) : 0;
        return expiry > clock.instant().getEpochSecond()
                ? match(given, token -> session(token, expiry))
                : Optional.empty();
    }

    /** The time that {@code isEqual} takes depends only on the length of its first argument, which the caller knows. */
    private Optional<Permission> match(String given, UnaryOperator<String> expected) {
        return tokens.entrySet().stream()
                .filter(entry -> MessageDigest.isEqual(bytes(given), bytes(expected.apply(entry.getValue()))))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private static String session(String token, long expiry) {
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(new SecretKeySpec(bytes(token), HMAC));
            byte[] signature = mac.doFinal(bytes("otolith session until " + expiry));
            return expiry + "." + Base64.getUrlEncoder().withoutPadding().encodeToString(signature);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java has " + HMAC, e);
        }
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
