package org.otolith.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.security.Key;
import java.util.List;
import java.util.Optional;
import org.jose4j.jwa.AlgorithmConstraints;
import org.jose4j.jwk.EcJwkGenerator;
import org.jose4j.jwk.PublicJsonWebKey;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.keys.EllipticCurves;
import org.jose4j.keys.HmacKey;
import org.jose4j.lang.JoseException;
import org.jose4j.lang.UnresolvableKeyException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.events.UnavailableException;

class AccessTokensTest {

    private static final String VALID = "'iss': 'https://id.example', 'aud': 'otolith', 'exp': 9999999999";
    private static final String WRITER = VALID + ", 'roles': ['otolith-write']";

    private static PublicJsonWebKey key;

    @BeforeAll
    static void makeKey() throws JoseException {
        key = EcJwkGenerator.generateJwk(EllipticCurves.P256);
    }

    private static String signed(String claims, String algorithm, Key with) throws JoseException {
        JsonWebSignature signature = new JsonWebSignature();
        signature.setAlgorithmConstraints(AlgorithmConstraints.NO_CONSTRAINTS);
        signature.setAlgorithmHeaderValue(algorithm);
        signature.setPayload("{" + claims.replace('\'', '"') + "}");
        signature.setKey(with);
        return signature.getCompactSerialization();
    }

    private static Optional<Permission> permissionOf(String rolesClaim, String token) {
        return new AccessTokens("https://id.example", "otolith", rolesClaim, (jws, nesting) -> key.getPublicKey())
                .permissionOf(token);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            roles               | 'roles': ['otolith-read', 'otolith-write']     | WRITE
            roles               | 'roles': ['otolith-read']                      | READ
            roles               | 'roles': ['otolith-writer'], 'scope': 'otolith-write' | NONE
            realm_access.roles  | 'realm_access': {'roles': ['otolith-read']}    | READ
            realm_access.roles  | 'realm_access': 3                              | NONE
            https://a.example/r | 'https://a.example/r': 'openid otolith-write'  | WRITE
            """)
    void rolesGiveRights(String claim, String roles, Permission expected) throws JoseException {
        assertThat(permissionOf(claim, signed(VALID + ", " + roles, "ES256", key.getPrivateKey())))
                .contains(expected);
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '`',
            value = {
                "id.example,other.example",
                "'otolith','other'",
                "9999999999,1000000000",
                "'exp','nbf'",
                "'exp','x'"
            })
    void refusesATokenForAnotherPlaceOrTime(String good, String bad) throws JoseException {
        assertThat(permissionOf("roles", signed(WRITER.replace(good, bad), "ES256", key.getPrivateKey())))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"'typ': 'ID'", "'at_hash': 'x'"})
    void refusesAnIdToken(String mark) throws JoseException {
        assertThat(permissionOf("roles", signed(WRITER + ", " + mark, "ES256", key.getPrivateKey())))
                .isEmpty();
    }

    @Test
    void refusesATokenThatTheProviderDidNotSign() throws JoseException {
        Key other = EcJwkGenerator.generateJwk(EllipticCurves.P256).getPrivateKey();
        Key published = new HmacKey(key.getPublicKey().getEncoded());
        assertThat(List.of(
                        signed(WRITER, "ES256", other),
                        signed(WRITER, "HS256", published),
                        signed(WRITER, "none", null),
                        "a.b.c"))
                .allSatisfy(token -> assertThat(permissionOf("roles", token)).isEmpty());
    }

    @Test
    void aProviderThatIsDownIsNotTheCallersFault() throws JoseException {
        AccessTokens tokens = new AccessTokens("https://id.example", "otolith", "roles", (jws, nesting) -> {
            throw new UnresolvableKeyException("no keys", new IOException());
        });
        String token = signed(WRITER, "ES256", key.getPrivateKey());
        assertThatThrownBy(() -> tokens.permissionOf(token)).isInstanceOf(UnavailableException.class);
    }
}
