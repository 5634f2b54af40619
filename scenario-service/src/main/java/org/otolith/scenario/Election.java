package org.otolith.scenario;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.jspecify.annotations.Nullable;
import org.otolith.events.Topics;
import org.otolith.events.kafka.Broker;
import org.otolith.events.kafka.Tickers;

/**
 * Chooses the one scenario process that plans. All join a consumer group on a topic of one partition, and whichever is given
 * that partition is elected. Should two both plan for a moment, some batches are fitted twice and no result changes.
 */
@ApplicationScoped
class Election {

    private static final Map<String, Object> GROUP = Map.of(
            ConsumerConfig.GROUP_ID_CONFIG,
            "otolith-planner",
            // The partition stays where it is when another process joins.
            ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG,
            CooperativeStickyAssignor.class.getName(),
            ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
            10_000,
            ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG,
            1000,
            ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG,
            false,
            ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
            "latest");

    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration PARTING = Duration.ofSeconds(2);

    private @Nullable KafkaConsumer<String, byte[]> member;
    private volatile boolean won;

    synchronized void start(
            @Observes StartupEvent event,
            Broker broker,
            Tickers tickers,
            ScenarioSettings settings,
            MeterRegistry metrics) {
        Gauge.builder("otolith.planner", () -> won ? 1 : 0).register(metrics);
        if (settings.alone()) {
            won = true;
            return;
        }
        member = broker.consumer(GROUP);
        member.subscribe(List.of(Topics.RUNS));
        tickers.repeat("otolith-election", POLL, this::takePart);
    }

    private synchronized void takePart() {
        if (member != null) {
            member.poll(POLL);
            won = !member.assignment().isEmpty();
        }
    }

    boolean isWon() {
        return won;
    }

    /** Leaves the group, so that another process takes over at once. */
    @PreDestroy
    synchronized void resign() {
        won = false;
        if (member != null) {
            member.close(CloseOptions.timeout(PARTING));
            member = null;
        }
    }
}
