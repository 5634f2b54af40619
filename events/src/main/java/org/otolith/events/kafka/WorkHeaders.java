package org.otolith.events.kafka;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/**
 * The headers of messages about a batch. A plan's ticket is copied to its data and its fits, and survives in a dead letter
 * whose body cannot be read. So the planner can tell the failure of its own work from junk under the same key.
 */
public final class WorkHeaders {

    public static final String TICKET = "otolith-ticket";
    /** Why a message is among the dead letters. The name is the Kafka connector's. */
    public static final String REASON = "dead-letter-reason";
    /** The topic that a dead letter came from. The name is the Kafka connector's. */
    public static final String SOURCE = "dead-letter-topic";

    /** Kafka's default limit of 1 MiB, less room for the key and headers. */
    public static final int MOST_BYTES = 1_000_000;

    private WorkHeaders() {}

    public static Optional<String> text(Headers headers, String name) {
        return Optional.ofNullable(headers.lastHeader(name))
                .map(Header::value)
                .map(bytes -> new String(bytes, StandardCharsets.UTF_8));
    }

    public static ProducerRecord<String, byte[]> with(
            ProducerRecord<String, byte[]> message, String name, String text) {
        message.headers().add(name, text.getBytes(StandardCharsets.UTF_8));
        return message;
    }

    /** The next message about a batch, with the ticket of the one before. Refuses what the broker never would take. */
    public static ProducerRecord<String, byte[]> onward(Headers before, String topic, String key, byte[] value) {
        if (value.length > MOST_BYTES) {
            throw new IllegalArgumentException(
                    "The message for " + topic + " has " + value.length + " bytes, over the limit of " + MOST_BYTES);
        }
        ProducerRecord<String, byte[]> message = new ProducerRecord<>(topic, key, value);
        return text(before, TICKET).map(ticket -> with(message, TICKET, ticket)).orElse(message);
    }
}
