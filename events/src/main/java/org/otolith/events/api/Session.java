package org.otolith.events.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the caller may do, and how it can log in.
 *
 * @param login the ways to log in, of {@code token} and {@code oidc}; empty where none is needed
 */
public record Session(
        boolean read,
        boolean write,
        List<String> login,
        @Nullable Oidc oidc) {

    public static final String ROUTE = "/api/session";

    /** What a client needs in order to ask the identity provider for a token. None of it is secret. */
    public record Oidc(String issuer, String clientId, String scope) {}
}
