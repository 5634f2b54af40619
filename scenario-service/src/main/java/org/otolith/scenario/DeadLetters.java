package org.otolith.scenario;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.otolith.events.BatchId;
import org.otolith.events.Topics;
import org.otolith.events.kafka.Broker;
import org.otolith.events.kafka.TopicFollower;
import org.otolith.events.kafka.WorkHeaders;

/** Follows the messages that the other services could not handle, counts them, and keeps those of batches for the planner. */
@ApplicationScoped
class DeadLetters {

    private static final String OTHER = "other";

    private final BlockingQueue<Letter> unanswered = new LinkedBlockingQueue<>();
    private final Map<String, Counter> counters = new HashMap<>();
    private final TopicFollower follower;
    private final long started = System.currentTimeMillis();

    /** A dead letter whose key names a batch, and the topic that it came from. */
    record Letter(BatchId batch, @Nullable String ticket, String topic, String reason) {}

    DeadLetters(Broker broker, MeterRegistry metrics) {
        follower = new TopicFollower(broker, "otolith-dead-letters", Map.of(Topics.DEAD_LETTERS, this::follow));
        for (String topic : List.of(Topics.PLANS, Topics.DATA_SETS, Topics.SLOW_DATA_SETS, Topics.FITS, OTHER)) {
            counters.put(topic, metrics.counter("otolith.dead.letters", "topic", topic));
        }
    }

    void start(@Observes StartupEvent event) {
        follower.start();
    }

    @PreDestroy
    void stop() {
        follower.close();
    }

    private void follow(ConsumerRecord<String, byte[]> message) {
        String topic = WorkHeaders.text(message.headers(), WorkHeaders.SOURCE)
                .filter(counters::containsKey)
                .orElse(OTHER);
        // The topic is read from its beginning, and an earlier process has counted the old ones.
        if (message.timestamp() >= started) {
            Objects.requireNonNull(counters.get(topic)).increment();
        }
        batchOf(message.key())
                .ifPresent(batch -> unanswered.add(new Letter(
                        batch,
                        WorkHeaders.text(message.headers(), WorkHeaders.TICKET).orElse(null),
                        topic,
                        WorkHeaders.text(message.headers(), WorkHeaders.REASON).orElse("No reason was given."))));
    }

    private static Optional<BatchId> batchOf(@Nullable String key) {
        try {
            return Optional.of(BatchId.ofKey(String.valueOf(key)));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** The letters that have come since the last call. */
    List<Letter> take() {
        List<Letter> letters = new ArrayList<>();
        unanswered.drainTo(letters);
        return letters;
    }
}
