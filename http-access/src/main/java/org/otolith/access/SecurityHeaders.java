package org.otolith.access;

import java.util.Map;

/** Tells browsers what each kind of answer may load and run. */
final class SecurityHeaders {

    /** The charts set styles inline; no script may be. */
    private static final String PAGE = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
            + "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";
    /** A report is one file, with its scripts inline. The sandbox gives it an origin of its own, without the login. */
    private static final String REPORT = "sandbox allow-scripts allow-downloads allow-modals; default-src 'none'; "
            + "script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'self'";

    private static final String DATA = "default-src 'none'; frame-ancestors 'none'";

    private SecurityHeaders() {}

    static Map<String, String> of(String path) {
        boolean data = path.startsWith("/api/") || path.startsWith("/q/");
        String policyOfData = path.endsWith("/report.html") ? REPORT : DATA;
        return Map.of(
                "Content-Security-Policy", data ? policyOfData : PAGE,
                "Cache-Control", data ? "no-store" : "no-cache",
                "X-Content-Type-Options", "nosniff",
                "Referrer-Policy", "same-origin",
                "Cross-Origin-Resource-Policy", "same-origin");
    }
}
