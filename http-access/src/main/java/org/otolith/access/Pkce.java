package org.otolith.access;

import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import org.jose4j.lang.HashUtil;

/** Proof that whoever redeems a login is the one who asked for it (RFC 7636). */
public final class Pkce {

    private static final int RANDOM_BYTES = 32;

    private Pkce() {}

    /** A secret that cannot be guessed, to serve as a verifier. */
    public static String secret() {
        byte[] bytes = new byte[RANDOM_BYTES];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    /** A request's fields, with the challenge that this verifier answers. */
    public static Map<String, String> challenging(String verifier, Map<String, String> fields) {
        byte[] digest = HashUtil.getMessageDigest("SHA-256").digest(verifier.getBytes(StandardCharsets.US_ASCII));
        Map<String, String> all = new HashMap<>(fields);
        all.put("code_challenge", Base64.getUrlEncoder().withoutPadding().encodeToString(digest));
        all.put("code_challenge_method", "S256");
        return all;
    }
}
