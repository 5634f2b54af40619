package org.otolith.events.kafka;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jboss.logging.Logger;
import org.otolith.events.codec.Codec;
import org.otolith.events.codec.MessageFormatException;

/** The latest message for each key of a compacted, one-partition topic that is read from its beginning. */
public final class TopicView<T> {

    private static final Logger LOG = Logger.getLogger(TopicView.class);

    private final Broker broker;
    private final String topic;
    private final Codec<T> codec;
    private final Map<String, Revision<T>> latest = new ConcurrentHashMap<>();
    private long nextOffset;

    /** A message and its offset, which orders it against every other change to its key, whoever wrote them. */
    public record Revision<T>(long number, T value) {}

    public TopicView(Broker broker, String topic, Codec<T> codec) {
        this.broker = broker;
        this.topic = topic;
        this.codec = codec;
    }

    public synchronized void accept(ConsumerRecord<String, byte[]> message) {
        try {
            if (message.key() != null) {
                latest.put(message.key(), new Revision<>(message.offset(), codec.decode(message.value())));
            }
        } catch (MessageFormatException e) {
            LOG.warnf("Passed over offset %d of %s: %s", message.offset(), topic, e.getMessage());
        }
        nextOffset = message.offset() + 1;
        notifyAll();
    }

    /** Waits until everything written to the topic so far is in this view. */
    public void catchUp() {
        long end = broker.endOffset(topic);
        synchronized (this) {
            TopicFollower.awaitReading(this, topic, () -> nextOffset >= end, () -> false);
        }
    }

    public Optional<Revision<T>> find(String key) {
        return Optional.ofNullable(latest.get(key));
    }

    public List<T> values() {
        return latest.values().stream().map(Revision::value).toList();
    }
}
