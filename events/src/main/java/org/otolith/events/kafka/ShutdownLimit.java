package org.otolith.events.kafka;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;

/**
 * Ends a process that was told to stop and is still waiting for Kafka, since the channels wait out any outage, also while they
 * close. Nothing is lost: what was not acknowledged is delivered again.
 */
@Singleton
class ShutdownLimit {

    /** Under the 30 seconds that Kubernetes allows. */
    private static final Duration LIMIT = Duration.ofSeconds(25);

    void install(@Observes StartupEvent event) {
        Thread limit = new Thread(ShutdownLimit::haltLater, "otolith-shutdown-limit");
        limit.setDaemon(true);
        Runtime.getRuntime().addShutdownHook(new Thread(limit::start));
    }

    private static void haltLater() {
        try {
            Thread.sleep(LIMIT.toMillis());
            Runtime.getRuntime().halt(1);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
