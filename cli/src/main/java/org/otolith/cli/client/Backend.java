package org.otolith.cli.client;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.otolith.events.api.RunStatus;

/** A way to reach the services. */
public interface Backend extends AutoCloseable {

    /** Long enough for a service to be restarted, or the broker to come back. */
    Duration PATIENCE = Duration.ofMinutes(5);

    /** The client of the services as they now stand. */
    Client client();

    /** Tells the backend that its client got no answer. */
    default void lostContact() {}

    /** Makes a request, waiting out services that are starting or restarting. A deployment that has never answered is not waited for. */
    default <T> T call(Function<Client, T> request) {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (true) {
            try {
                return request.apply(client());
            } catch (UnreachableException e) {
                if (Instant.now().isAfter(deadline) || !mayComeBack()) {
                    throw e;
                }
                lostContact();
                Pause.briefly();
            }
        }
    }

    /** The runs that are kept, oldest first. */
    default List<RunStatus> runs() {
        return call(Client::list);
    }

    /** Whether it is worth trying again after getting no answer. */
    default boolean mayComeBack() {
        return client().hasBeenAnswered();
    }

    @Override
    default void close() {}
}
