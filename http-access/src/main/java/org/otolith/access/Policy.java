package org.otolith.access;

import io.quarkus.runtime.configuration.ConfigurationException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.otolith.events.api.ProblemException;
import org.otolith.events.api.Session;

/** Decides who is let in. All is closed but what is listed here as open. */
final class Policy {

    private static final Pattern PROBE = Pattern.compile("/q/health(/(live|ready|started))?");
    private static final String METRICS = "/q/metrics";
    /** The pages' own files, which hold no data. The few characters allowed leave no other way to spell a route. */
    private static final Pattern PAGE =
            Pattern.compile("/|(?!/api/|/q/|.*/[./])/[\\w./-]+\\.(html|js|css|svg|png|ico|woff2)");

    private static final Pattern SESSION = Pattern.compile(Session.ROUTE + "(/login|/callback)?");
    private static final Pattern JWT = Pattern.compile("[\\w-]+\\.[\\w-]+\\.[\\w-]+");

    private final AllowedHosts hosts;
    private final Tokens tokens;
    private final @Nullable IdentityProvider provider;

    Policy(AllowedHosts hosts, Tokens tokens, @Nullable IdentityProvider provider) {
        this.hosts = hosts;
        this.tokens = tokens;
        this.provider = provider;
    }

    boolean needsLogin() {
        return tokens.areSet() || provider != null;
    }

    /** Refuses to serve the network without authentication, unless that is allowed in so many words. */
    void checkListening(String address, boolean allowedWithoutLogin) {
        if (!AllowedHosts.isLoopback(address) && !needsLogin() && !allowedWithoutLogin) {
            throw new ConfigurationException("Otolith will not listen on " + address + " without authentication. Set "
                    + "OTOLITH_ACCESS_WRITE_TOKEN or OTOLITH_ACCESS_OIDC_ISSUER, or listen on 127.0.0.1. To let anyone "
                    + "who can reach it read and delete everything, set "
                    + "OTOLITH_ACCESS_ALLOW_UNAUTHENTICATED_NETWORK_ACCESS=true.");
        }
    }

    /** Throws the refusal of a call that is not let in. */
    void admit(Call call) {
        if (call.onlyReads() && PROBE.matcher(call.path()).matches()) {
            return;
        }
        // Prometheus calls each process by its own address, which no setting can list. Its token is proof enough.
        if (!(needsLogin() && call.path().equals(METRICS) && call.bearer().isPresent())) {
            hosts.check(call);
        }
        if (SESSION.matcher(call.path()).matches()
                || (call.onlyReads() && PAGE.matcher(call.path()).matches())) {
            return;
        }
        Permission needed = call.onlyReads() ? Permission.READ : Permission.WRITE;
        if (!permissionOf(call).orElseThrow(() -> notLoggedIn(call)).covers(needed)) {
            throw new ProblemException(
                    403,
                    "Not allowed",
                    "This needs the right to " + needed.name().toLowerCase(Locale.ROOT) + ", which your login lacks.");
        }
    }

    static ProblemException notLoggedIn(Call call) {
        String why = call.bearer().isPresent() || call.session() != null
                ? "Your token or login is wrong, or has expired."
                : "This service needs a login.";
        return new ProblemException(401, "Not logged in", why);
    }

    /** Empty for a caller who has not shown who they are. A bearer token, good or bad, comes before a cookie. */
    Optional<Permission> permissionOf(Call call) {
        if (!needsLogin()) {
            return Optional.of(Permission.WRITE);
        }
        Optional<String> bearer = call.bearer();
        return bearer.or(() -> Optional.ofNullable(call.session()))
                .flatMap(given -> (bearer.isPresent()
                                ? tokens.permissionOfToken(given)
                                : tokens.permissionOfSession(given))
                        .or(() -> vouchedFor(given)));
    }

    private Optional<Permission> vouchedFor(String given) {
        return provider != null && isJwt(given) ? provider.permissionOf(given) : Optional.empty();
    }

    static boolean isJwt(String given) {
        return JWT.matcher(given).matches();
    }

    /** Whether a decision on the call may have to wait for the identity provider. */
    boolean mayWait(Call call) {
        return provider != null && (call.bearer().isPresent() || call.session() != null);
    }
}
