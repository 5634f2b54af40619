package org.otolith.events.kafka;

import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.Record;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;
import org.otolith.events.UnavailableException;

/** Sends messages from outside a channel, and returns only when the broker has them all. */
public final class Sender {

    private static final Logger LOG = Logger.getLogger(Sender.class);
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** The producer keeps trying for this long, so to give up sooner and send again would only pile up copies. */
    private static final Duration ANY_OUTAGE = Duration.ofMillis(Integer.MAX_VALUE);

    private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);

    private final MutinyEmitter<Record<String, byte[]>> emitter;

    public Sender(MutinyEmitter<Record<String, byte[]>> emitter) {
        this.emitter = emitter;
    }

    /** Sends each value under its key, for a caller who cannot wait for long. */
    public void send(Map<String, byte[]> messages) {
        List<Uni<Void>> sent = new ArrayList<>();
        messages.forEach((key, value) -> sent.add(emitter.send(Record.of(key, value))));
        await(sent, PATIENCE);
    }

    /** Sends each message to the topic that it names, whatever the channel's own, and waits for as long as the broker is away. */
    public void route(List<ProducerRecord<String, byte[]>> messages) {
        route(messages, ANY_OUTAGE);
    }

    public void route(List<ProducerRecord<String, byte[]>> messages, Duration patience) {
        await(messages.stream().map(this::routed).toList(), patience);
    }

    /** Routes a message that was costly to make, until the broker takes it or the thread is interrupted. */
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
                        .withPartition(Objects.requireNonNullElse(message.partition(), -1))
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
