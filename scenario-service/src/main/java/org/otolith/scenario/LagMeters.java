package org.otolith.scenario;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.otolith.events.Topics;
import org.otolith.events.UnavailableException;
import org.otolith.events.kafka.Broker;

/**
 * Gauges of the work that is queued or in hand. The broker is asked when they are read: a consumer's own figure stands still
 * while it is busy, and is missing when no worker is left.
 */
@ApplicationScoped
class LagMeters {

    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final Broker broker;

    LagMeters(Broker broker) {
        this.broker = broker;
    }

    void register(@Observes StartupEvent event, MeterRegistry metrics) {
        Map<String, String> groups = new HashMap<>(Topics.QUEUES);
        groups.keySet().retainAll(List.of(Topics.PLANS, Topics.DATA_SETS, Topics.SLOW_DATA_SETS));
        groups.put(Topics.FITS, Topics.FITS_GROUP);
        groups.forEach((topic, group) -> Gauge.builder("otolith.consumer.lag", () -> lag(topic, group))
                .tags("topic", topic, "group", group)
                .register(metrics));
    }

    private double lag(String topic, String group) {
        try {
            return broker.backlog(topic, group, PATIENCE).stream()
                    .mapToDouble(backlog -> backlog.end() - backlog.acknowledged())
                    .sum();
        } catch (UnavailableException e) {
            return Double.NaN;
        }
    }
}
