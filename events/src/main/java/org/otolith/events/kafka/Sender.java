package org.otolith.events.kafka;

import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.Record;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.otolith.events.UnavailableException;

/** Sends messages from outside a channel, and returns only when the broker has them all. */
public final class Sender {

    private static final Logger LOG = Logger.getLogger(Sender.class);
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);

    private final MutinyEmitter<Record<String, byte[]>> emitter;

    public Sender(MutinyEmitter<Record<String, byte[]>> emitter) {
        this.emitter = emitter;
    }

    /** Sends each value under its key. A null value deletes the key from a compacted topic. */
    public void send(Map<String, byte @Nullable []> messages) {
        List<Uni<Void>> sent = new ArrayList<>();
        messages.forEach((key, value) -> sent.add(emitter.send(Record.of(key, value))));
        await(sent, PATIENCE);
    }

    /** Sends each message to the topic that it names, whatever the channel's own. */
    public void route(List<ProducerRecord<String, byte[]>> messages) {
        route(messages, PATIENCE);
    }

    public void route(List<ProducerRecord<String, byte[]>> messages, Duration patience) {
        await(messages.stream().map(this::routed).toList(), patience);
    }

    /** Routes a message that was costly to make, for as long as the broker is away or until the thread is interrupted. */
    public void insist(ProducerRecord<String, byte[]> message) throws InterruptedException {
        while (true) {
            try {
                route(List.of(message));
                return;
            } catch (UnavailableException e) {
                Thread.sleep(RETRY_PAUSE.toMillis());
                LOG.warnf("Sending %s to %s again. %s", message.key(), message.topic(), e.getMessage());
            }
        }
    }

    private Uni<Void> routed(ProducerRecord<String, byte[]> message) {
        return emitter.sendMessage(Message.of(Record.of(message.key(), message.value()))
                .addMetadata(OutgoingKafkaRecordMetadata.<String>builder()
                        .withTopic(message.topic())
                        .withHeaders(message.headers())
                        .build()));
    }

    private static void await(List<Uni<Void>> sent, Duration patience) {
        if (sent.isEmpty()) {
            return;
        }
        try {
            Uni.join().all(sent).andFailFast().await().atMost(patience);
        } catch (RuntimeException e) {
            throw new UnavailableException("Kafka did not confirm the message: " + e, e);
        }
    }
}
