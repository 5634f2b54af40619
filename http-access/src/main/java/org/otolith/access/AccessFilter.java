package org.otolith.access;

import io.quarkus.runtime.configuration.ConfigurationException;
import io.quarkus.runtime.configuration.MemorySize;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executors;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;
import org.otolith.events.api.Problem;

/** Puts the policy before every route of a service, and words every failure as a problem. */
@ApplicationScoped
class AccessFilter {

    /** Before all of Quarkus's own handlers that can answer a request. */
    private static final int FIRST = -10_000;

    /** Runs before the service opens its port or calls Kafka. */
    void install(
            @Observes Router router, AccessSettings settings, Instance<IdentityProvider> providers, Config config) {
        AllowedHosts hosts = new AllowedHosts(settings.publicUrl().orElse(List.of()));
        Tokens tokens = new Tokens(settings.readToken(), settings.writeToken(), Clock.systemUTC());
        IdentityProvider provider = provider(settings.oidc(), providers);
        Policy policy = new Policy(hosts, tokens, provider);
        policy.checkListening(
                config.getValue("quarkus.http.host", String.class), settings.allowUnauthenticatedNetworkAccess());
        BodyLimit limit = new BodyLimit(config.getValue("quarkus.http.limits.max-body-size", MemorySize.class)
                .asLongValue());

        SessionRoutes sessions = new SessionRoutes(policy, hosts, tokens, settings.oidc());
        router.route()
                .order(FIRST)
                .handler(context ->
                        admit(context, policy, () -> sessions.renewIfStale(context, Objects.requireNonNull(provider))));
        router.route()
                .order(FIRST + 1)
                .handler(limit)
                .failureHandler(context -> refuse(context, problem(context, limit)));
        sessions.addTo(router, provider);
        for (int status : List.of(400, 404, 405)) {
            router.errorHandler(status, context -> refuse(context, Problems.of(status)));
        }
    }

    private static @Nullable IdentityProvider provider(AccessSettings.Oidc oidc, Instance<IdentityProvider> providers) {
        if (oidc.issuer().isPresent() && !Issuer.isProtected(oidc.issuer().get())) {
            throw new ConfigurationException("otolith.access.oidc.issuer must be an https address.");
        }
        return oidc.issuer().isPresent() && providers.isResolvable() ? providers.get() : null;
    }

    private static void admit(RoutingContext context, Policy policy, Runnable renewal) {
        Call call = SessionRoutes.callOf(context);
        context.addHeadersEndHandler(ignored ->
                SecurityHeaders.of(call.path()).forEach(context.response().headers()::set));
        if (!policy.mayWait(call)) {
            policy.admit(call);
            context.next();
            return;
        }
        context.vertx()
                .executeBlocking(
                        Executors.callable(() -> {
                            renewal.run();
                            policy.admit(SessionRoutes.callOf(context));
                        }),
                        false)
                .onComplete(admitted -> context.next(), context::fail);
    }

    private static Problem problem(RoutingContext context, BodyLimit limit) {
        int status = context.statusCode();
        if (status == 413) {
            return limit.tooLarge();
        }
        return context.failure() == null || status / 100 == 4 ? Problems.of(status) : Problems.of(context.failure());
    }

    private static void refuse(RoutingContext context, Problem problem) {
        HttpServerResponse response = context.response();
        if (response.headWritten()) {
            // Cutting the connection is the only way left to show that the answer is not whole.
            response.reset();
            return;
        }
        if (problem.status() == 401) {
            response.putHeader("WWW-Authenticate", "Bearer");
        }
        response.setStatusCode(problem.status())
                .putHeader("Content-Type", Problem.MEDIA_TYPE)
                .end(Problems.json(problem));
        // What is left of the body is dropped as it comes, so that a client that is still sending gets to read this.
        if (!context.request().isEnded()) {
            context.request().resume();
        }
    }
}
