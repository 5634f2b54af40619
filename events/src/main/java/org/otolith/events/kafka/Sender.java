package org.otolith.events.kafka;

import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.Record;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otolith.events.UnavailableException;

/** Sends messages from outside a channel, and returns only when the broker has them all. */
public final class Sender {

    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final MutinyEmitter<Record<String, byte[]>> emitter;

    public Sender(MutinyEmitter<Record<String, byte[]>> emitter) {
        this.emitter = emitter;
    }

    /** Sends each value under its key. A null value deletes the key from a compacted topic. */
    public void send(Map<String, byte @Nullable []> messages) {
        if (messages.isEmpty()) {
            return;
        }
        List<Uni<Void>> sent = new ArrayList<>();
        messages.forEach((key, value) -> sent.add(emitter.send(Record.of(key, value))));
        try {
            Uni.join().all(sent).andFailFast().await().atMost(PATIENCE);
        } catch (RuntimeException e) {
            throw new UnavailableException("Kafka did not confirm the message: " + e, e);
        }
    }
}
