package org.otolith.access;

import io.vertx.core.json.JsonObject;
import org.jboss.logging.Logger;
import org.otolith.events.api.Problem;

/** Words the refusals that no route words for itself. */
final class Problems {

    private static final Logger LOG = Logger.getLogger(Problems.class);

    private Problems() {}

    /** The problem that an exception stands for. One that was not foreseen is logged, and its text kept from the caller. */
    static Problem of(Throwable e) {
        return Problem.of(e).orElseGet(() -> {
            LOG.error("A request failed", e);
            return of(500);
        });
    }

    static Problem of(int status) {
        return switch (status) {
            case 404 -> new Problem(status, Problem.NO_SUCH_ROUTE, "This service has no such route.");
            case 405 -> new Problem(status, "Wrong method", "This route does not take that method.");
            case 406 -> new Problem(status, "Wrong Accept header", "This route has no answer of the type asked for.");
            case 415 -> new Problem(status, "Wrong Content-Type", "This route does not take a body of that type.");
            default ->
                status < 500
                        ? new Problem(status, "Refused", "The request is not well formed.")
                        : new Problem(status, "Failed", "The service failed. Its log has the reason.");
        };
    }

    static String json(Problem problem) {
        return new JsonObject()
                .put("status", problem.status())
                .put("title", problem.title())
                .put("detail", problem.detail())
                .encode();
    }
}
