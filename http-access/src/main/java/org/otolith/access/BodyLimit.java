package org.otolith.access;

import io.vertx.core.Handler;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpVersion;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import java.util.Locale;
import org.otolith.events.api.Problem;
import org.otolith.events.api.ProblemException;

/** Refuses a body that is too large before Quarkus does, since Quarkus gives no reason. */
final class BodyLimit implements Handler<RoutingContext> {

    private final long bytes;
    private final BodyHandler collector;

    BodyLimit(long bytes) {
        this.bytes = bytes;
        this.collector = BodyHandler.create(false).setBodyLimit(bytes);
    }

    Problem tooLarge() {
        return new Problem(
                413, "Too large", String.format(Locale.ROOT, "The request is over the limit of %,d KB.", bytes / 1024));
    }

    @Override
    public void handle(RoutingContext context) {
        HttpServerRequest request = context.request();
        String length = request.getHeader("Content-Length");
        if (length != null && Long.parseLong(length) > bytes) {
            context.fail(413);
        } else if (length != null || !mayStream(request)) {
            context.next();
        } else if (String.valueOf(request.getHeader("Content-Type")).startsWith("multipart/")) {
            context.fail(new ProblemException(411, "Length required", "Send a form with its Content-Length."));
        } else {
            collector.handle(context);
        }
    }

    private static boolean mayStream(HttpServerRequest request) {
        return request.version() == HttpVersion.HTTP_2
                ? request.getHeader("Content-Type") != null
                : request.getHeader("Transfer-Encoding") != null;
    }
}
