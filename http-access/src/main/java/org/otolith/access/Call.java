package org.otolith.access;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a request that decide whether it is let in.
 *
 * @param path as it was sent, not decoded
 * @param host with its port, if one was sent
 * @param headers gives a header's value by its name, or null
 * @param session the value of the session cookie
 */
record Call(
        String method,
        String path,
        String host,
        Function<String, @Nullable String> headers,
        @Nullable String session) {

    private static final String BEARER = "Bearer ";

    boolean onlyReads() {
        return method.equals("GET") || method.equals("HEAD");
    }

    Optional<String> header(String name) {
        return Optional.ofNullable(headers.apply(name));
    }

    Optional<String> bearer() {
        return header("Authorization")
                .filter(value -> value.regionMatches(true, 0, BEARER, 0, BEARER.length()))
                .map(value -> value.substring(BEARER.length()).strip());
    }

    /** Leaves out the credentials. */
    @Override
    public String toString() {
        return method + " " + path;
    }
}
