package org.otolith.access;

import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.json.JsonObject;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otolith.core.settings.Suggestions;
import org.otolith.events.api.ProblemException;
import org.otolith.events.api.Session;

/**
 * Logs browsers in and out. The login is a cookie, since neither an EventSource nor a link can send a header. The cookie
 * carries its own proof, so services need share no store of sessions.
 */
final class SessionRoutes {

    private static final String SESSION_COOKIE = "otolith-session";
    /** Holds the provider's refresh token, since an access token often lasts only minutes. */
    private static final String RENEWAL_COOKIE = "otolith-renewal";

    /** Ties the provider's answer to the browser that set out to log in. */
    private static final String LOGIN_COOKIE = "otolith-login";

    private static final String CALLBACK = Session.ROUTE + "/callback";
    private static final Duration TIME_TO_LOG_IN = Duration.ofMinutes(10);
    private static final int MOST_COOKIE_CHARS = 4000;

    private final Policy policy;
    private final AllowedHosts hosts;
    private final Tokens tokens;
    private final AccessSettings.Oidc oidc;

    SessionRoutes(Policy policy, AllowedHosts hosts, Tokens tokens, AccessSettings.Oidc oidc) {
        this.policy = policy;
        this.hosts = hosts;
        this.tokens = tokens;
        this.oidc = oidc;
    }

    static Call callOf(RoutingContext context) {
        HttpServerRequest request = context.request();
        HostAndPort host = request.authority();
        Cookie session = request.getCookie(SESSION_COOKIE);
        return new Call(
                request.method().name(),
                String.valueOf(request.path()),
                host == null ? "" : host.host() + (host.port() < 0 ? "" : ":" + host.port()),
                request::getHeader,
                context.get(SESSION_COOKIE, session == null ? null : session.getValue()));
    }

    void addTo(Router router, @Nullable IdentityProvider provider) {
        router.get(Session.ROUTE)
                .blockingHandler(context -> describe(context, policy.permissionOf(callOf(context))), false);
        router.post(Session.ROUTE).blockingHandler(this::open, false);
        router.delete(Session.ROUTE).blockingHandler(context -> close(context, provider), false);
        if (provider != null) {
            router.get(Session.ROUTE + "/login").blockingHandler(context -> setOut(context, provider), false);
            router.get(CALLBACK).blockingHandler(context -> comeBack(context, provider), false);
        }
    }

    /** Renews a browser's login at the provider if it has run out, for this request and those that follow. */
    void renewIfStale(RoutingContext context, IdentityProvider provider) {
        Call call = callOf(context);
        Optional<String> refreshToken = cookie(context, RENEWAL_COOKIE);
        boolean loggingOut = call.method().equals("DELETE") && call.path().equals(Session.ROUTE);
        if (loggingOut
                || refreshToken.isEmpty()
                || call.bearer().isPresent()
                || policy.permissionOf(call).isPresent()) {
            return;
        }
        hosts.check(call);
        provider.renew(refreshToken.get()).ifPresentOrElse(grant -> keep(context, grant), () -> forget(context));
    }

    /** Forgets the login, here and at the provider. The provider's own cookie can be removed only by its page, in Location. */
    private void close(RoutingContext context, @Nullable IdentityProvider provider) {
        Optional<String> refreshToken = cookie(context, RENEWAL_COOKIE);
        boolean fromProvider =
                cookie(context, SESSION_COOKIE).filter(Policy::isJwt).isPresent();
        forget(context);
        if (provider != null && fromProvider) {
            refreshToken.ifPresent(provider::revoke);
            provider.logoutPage(origin(context) + "/")
                    .ifPresent(page -> context.response().putHeader("Location", page));
        }
        context.response().setStatusCode(204).end();
    }

    private static Optional<String> cookie(RoutingContext context, String name) {
        return Optional.ofNullable(context.request().getCookie(name))
                .map(Cookie::getValue)
                .filter(value -> !value.isEmpty());
    }

    private void keep(RoutingContext context, IdentityProvider.Grant grant) {
        if (grant.accessToken().length() > MOST_COOKIE_CHARS) {
            throw failed("The identity provider's access token is too long for a cookie. Have it hold fewer claims.");
        }
        context.put(SESSION_COOKIE, grant.accessToken());
        setSession(context, SESSION_COOKIE, grant.accessToken(), Tokens.SESSION_LENGTH);
        // Without one that fits, the login lasts as long as its access token.
        if (!grant.refreshToken().isEmpty() && grant.refreshToken().length() <= MOST_COOKIE_CHARS) {
            setSession(context, RENEWAL_COOKIE, grant.refreshToken(), Tokens.SESSION_LENGTH);
        }
    }

    private void forget(RoutingContext context) {
        setSession(context, SESSION_COOKIE, "", Duration.ZERO);
        setSession(context, RENEWAL_COOKIE, "", Duration.ZERO);
    }

    private void describe(RoutingContext context, Optional<Permission> right) {
        List<String> login = new ArrayList<>();
        JsonObject session = new JsonObject()
                .put("read", right.orElse(Permission.NONE).covers(Permission.READ))
                .put("write", right.orElse(Permission.NONE).covers(Permission.WRITE));
        if (tokens.areSet()) {
            login.add("token");
        }
        oidc.issuer().ifPresent(issuer -> {
            login.add("oidc");
            session.put("oidc", JsonObject.of("issuer", issuer, "clientId", oidc.clientId(), "scope", oidc.scope()));
        });
        context.response()
                .putHeader("Content-Type", "application/json")
                .end(session.put("login", login).encode());
    }

    /** Trades a shared token for a cookie. */
    private void open(RoutingContext context) {
        Call call = callOf(context);
        Permission right = call.bearer().flatMap(tokens::permissionOfToken).orElseThrow(() -> Policy.notLoggedIn(call));
        setSession(context, SESSION_COOKIE, tokens.openSession(right), Tokens.SESSION_LENGTH);
        describe(context, Optional.of(right));
    }

    private void setOut(RoutingContext context, IdentityProvider provider) {
        String state = Pkce.secret();
        String verifier = Pkce.secret();
        String page = provider.loginPage(origin(context) + CALLBACK, state, verifier);
        setLogin(context, state + "." + verifier, TIME_TO_LOG_IN);
        redirect(context, page);
    }

    private void comeBack(RoutingContext context, IdentityProvider provider) {
        Cookie login = context.request().getCookie(LOGIN_COOKIE);
        String prefix = context.request().getParam("state", "") + ".";
        if (login == null || !login.getValue().startsWith(prefix)) {
            throw failed("This login was not started in this browser, or took too long. Start again.");
        }
        String verifier = login.getValue().substring(prefix.length());
        setLogin(context, "", Duration.ZERO);
        String code = context.request().getParam("code");
        if (code == null) {
            throw failed("The identity provider refused: "
                    + Suggestions.quote(context.request().getParam("error", "")) + ".");
        }
        IdentityProvider.Grant grant = provider.redeem(code, origin(context) + CALLBACK, verifier);
        Permission right = provider.permissionOf(grant.accessToken())
                .orElseThrow(() -> failed("The identity provider's access token is not a signed JWT for the audience '"
                        + oidc.audience() + "'."));
        if (right == Permission.NONE) {
            throw new ProblemException(
                    403, "Not allowed", "You have neither the role otolith-read nor otolith-write. Ask for one.");
        }
        keep(context, grant);
        redirect(context, "/");
    }

    private static ProblemException failed(String detail) {
        return new ProblemException(401, "Login failed", detail);
    }

    private void setSession(RoutingContext context, String name, String value, Duration life) {
        set(context, Cookie.cookie(name, value).setPath("/api").setSameSite(CookieSameSite.STRICT), life);
    }

    /** Lax, since the browser comes back from the provider's site. */
    private void setLogin(RoutingContext context, String value, Duration life) {
        set(context, Cookie.cookie(LOGIN_COOKIE, value).setPath(CALLBACK).setSameSite(CookieSameSite.LAX), life);
    }

    private void set(RoutingContext context, Cookie cookie, Duration life) {
        cookie.setHttpOnly(true).setSecure(origin(context).startsWith("https:")).setMaxAge(life.toSeconds());
        context.response().addCookie(cookie);
    }

    private String origin(RoutingContext context) {
        return hosts.originOf(callOf(context).host()).orElseThrow();
    }

    private static void redirect(RoutingContext context, String address) {
        context.response().setStatusCode(303).putHeader("Location", address).end();
    }
}
